"""The one import that points upward: results print themselves through the reports."""

from importlib import import_module
from typing import Any


def views() -> Any:
    return import_module("rassp._reporting.views")
