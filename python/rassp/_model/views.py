"""The one import that points upward: results print themselves through the reports."""

from importlib import import_module
from typing import Any


def views(module: str = "views") -> Any:
    return import_module(f"rassp._reporting.{module}")
