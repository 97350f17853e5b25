"""Flight lists and optima that are not part of the project, found through RASSP_DATA."""

import os
from pathlib import Path

import pytest


def data_path(name):
    """The file `name` under RASSP_DATA. Skips the test when that setting is absent."""
    folder = os.environ.get("RASSP_DATA")
    if not folder:
        pytest.skip(f"needs {name}: set RASSP_DATA to the folder that holds it")
    return Path(folder).resolve() / name
