"""Runway plans of least worst-case regret. The names in `__all__` are the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

from rassp._errors import InputError
from rassp._flight import Flight
from rassp._instance import Instance
from rassp._result import Interrupted, Progress, Result, WorstCase
from rassp._rules import Rules

if TYPE_CHECKING:
    from rassp._io import read
    from rassp._methods.custom import Task
    from rassp._methods.milp import milp_model
    from rassp._operations.replan import replan
    from rassp._operations.replay import replay
    from rassp._plot import plot
    from rassp._saved import load, save
    from rassp._settings import Colony
    from rassp._solve import evaluate, solve
    from rassp._study.generate import generate
    from rassp._study.run import study

__all__ = [
    "Colony",
    "Flight",
    "InputError",
    "Instance",
    "Interrupted",
    "Progress",
    "Result",
    "Rules",
    "Task",
    "WorstCase",
    "evaluate",
    "generate",
    "load",
    "milp_model",
    "plot",
    "read",
    "replan",
    "replay",
    "save",
    "solve",
    "study",
]

# Loaded on first use, so that `import rassp` costs little more than numpy does.
_HOMES = {
    "Colony": "_settings",
    "Task": "_methods.custom",
    "evaluate": "_solve",
    "generate": "_study.generate",
    "load": "_saved",
    "milp_model": "_methods.milp",
    "plot": "_plot",
    "read": "_io",
    "replan": "_operations.replan",
    "replay": "_operations.replay",
    "save": "_saved",
    "solve": "_solve",
    "study": "_study.run",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'rassp' has no attribute {name!r}")
        return getattr(import_module(f"rassp.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
