"""`rassp replay`."""

from typing import Any

import click

from rassp._api.replay import DEFAULT_SAMPLES, replay
from rassp._cli.help_groups import GroupedCommand, output_option
from rassp._cli.read_options import read_arguments, read_options
from rassp._cli.remembered import unless_remembered
from rassp._cli.solve_options import solve_options, window_option
from rassp._cli.streams import notices, show
from rassp._io.saved.documents import json_text
from rassp._model.outcomes import Replay
from rassp._reporting.plots.canvas import check_plot_path


@click.command("replay", cls=GroupedCommand)
@click.argument("file")
@click.option(
    "--samples", type=int, metavar="N", help=f"Scenarios to draw.  [default: {DEFAULT_SAMPLES}]"
)
@click.option("--actual", is_flag=True, help="Run the list's actual times, not sampled delays.")
@read_options
@solve_options
@window_option
@output_option("--json", "as_json", is_flag=True, help="Print one JSON object, not tables.")
@output_option(
    "--plot", multiple=True, metavar="FILE", help="Draw it as .png, .svg or .pdf. Repeatable."
)
def command(file: str, as_json: bool, plot: tuple[str, ...], **options: Any) -> None:
    """Run plans against delays. FILE is a flight list, which is planned first, or a saved plan."""
    for path in plot:
        check_plot_path(path)
    arguments = unless_remembered(options) | read_arguments(options)
    outcome = replay(file, **arguments, **options)
    notices(outcome.notices)
    show(_json(outcome) if as_json else str(outcome))
    for path in plot:
        outcome.plot(path)


def _json(outcome: Replay) -> str:
    scenarios = len(outcome.finish["plan"])
    return json_text({"actual": outcome.actual, "scenarios": scenarios} | outcome.summary())
