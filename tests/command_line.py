"""Running `rassp` in a test."""

import json
import sys

from click.testing import CliRunner

from rassp._cli import main

RASSP = [sys.executable, "-m", "rassp"]


def run(*arguments, code=0, **options):
    outcome = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)
    assert outcome.exit_code == code, outcome.output
    return outcome


def run_json(*arguments):
    return json.loads(run(*arguments, "--json").stdout)
