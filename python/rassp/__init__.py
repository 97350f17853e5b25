"""Runway plans of least worst-case regret. The names in `__all__` are the public interface."""

from rassp._errors import InputError
from rassp._flight import Flight
from rassp._instance import Instance
from rassp._result import Interrupted, Progress, Result, WorstCase
from rassp._rules import Rules

__all__ = [
    "Flight",
    "InputError",
    "Instance",
    "Interrupted",
    "Progress",
    "Result",
    "Rules",
    "WorstCase",
]
