"""The keywords of `solve`, as `replan` and `replay` take them."""

from inspect import signature
from typing import Any

from rassp._model.instance import Instance
from rassp._model.result import Result
from rassp._operations.windows import plan_windows
from rassp._solver import planner
from rassp._solver.settings import Settings, checked_settings
from rassp._util.types import Plan


def split_options(options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The options for planning and those for reading."""
    names = signature(checked_settings).parameters
    planning = {name: value for name, value in options.items() if name in names}
    return planning, {name: value for name, value in options.items() if name not in names}


def options_of(plan: Result) -> dict[str, Any]:
    """The options that a plan remembers, and that hold for its successors unless given anew."""
    # A window that a time-out filled in is longer than the others.
    length = min((window.end - window.start for window in plan.windows), default=None)
    return {"delay_model": plan.delay_model, "window": length}


def planned(instance: Instance, settings: Settings, previous: Plan | None = None) -> Result:
    plan = planner.plan if settings.window is None else plan_windows
    return plan(instance, settings, previous)
