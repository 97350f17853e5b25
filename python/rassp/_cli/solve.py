"""`rassp solve`."""

import math
from typing import Any

import click

from rassp._api.solve import solve
from rassp._cli.output import checked_output, output_options
from rassp._cli.progress import live_progress
from rassp._cli.read_options import read_instance, read_options
from rassp._cli.solve_options import solve_arguments, solve_options, window_option
from rassp._cli.streams import notices
from rassp._model.instance import Instance
from rassp._model.result import Interrupted, Result
from rassp._solver.settings import checked_settings
from rassp._util.budget import TimeBudget

# Evaluating first come, first served mostly takes milliseconds. What it leaves goes to the plan.
_FCFS_SHARE = 0.2
_SHARED_WITH_FCFS = ("criterion", "delay_model", "worst_case", "seed", "threads", "window")


@click.command("solve")
@click.argument("file")
@read_options
@solve_options
@window_option
@output_options
def command(file: str, window: str | None, **options: Any) -> None:
    """Plan the flights in FILE (- for standard input)."""
    arguments: dict[str, Any] = solve_arguments(options) | {"window": window}
    settings = checked_settings(**arguments)
    budget = settings.budget
    output = checked_output(options, file)
    instance = read_instance(file, options)
    notices(instance.notices)
    fcfs = None
    try:
        if settings.method != "fcfs" or settings.tie_break:
            shared = {name: arguments[name] for name in _SHARED_WITH_FCFS}
            fcfs = _solved(instance, shared | {"method": "fcfs"}, budget.share(_FCFS_SHARE))
    except Interrupted as stop:
        output.deliver_interrupted(stop)
        raise
    output.deliver(lambda: _solved(instance, arguments, budget), fcfs)


def _solved(instance: Instance, arguments: dict[str, Any], budget: TimeBudget) -> Result:
    with live_progress(instance, arguments["criterion"]) as progress:
        limit = None if math.isinf(budget.at) else budget.remaining
        arguments = arguments | {"time_limit": limit, "progress": progress}
        return solve(instance, **arguments)
