"""The options that a saved plan remembers, for the commands that start from one."""

from typing import Any

import click
from click.core import ParameterSource

from rassp._cli.solve_options import solve_arguments


def unless_remembered(options: dict[str, Any]) -> dict[str, Any]:
    """As `solve_arguments` with `window`, but without defaults that would override a plan's own."""
    arguments = solve_arguments(options) | {"window": options.pop("window")}
    for name in ("criterion", "delay_model", "window"):
        if click.get_current_context().get_parameter_source(name) is ParameterSource.DEFAULT:
            del arguments[name]
    return arguments
