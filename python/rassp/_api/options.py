"""The keywords of `solve`, as `replan` and `replay` take them."""

from inspect import signature
from typing import Any

from rassp._solver.settings import checked_settings


def split_options(options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The options for planning and those for reading."""
    names = signature(checked_settings).parameters
    planning = {name: value for name, value in options.items() if name in names}
    return planning, {name: value for name, value in options.items() if name not in names}
