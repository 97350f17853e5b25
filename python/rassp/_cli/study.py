"""`rassp study`."""

import sys
import time
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from typing import Any

import click

from rassp._cli.streams import notice, show
from rassp._study.run import study
from rassp._util.checks import whole_number
from rassp._util.limits import MAX_THREADS
from rassp._util.pool import WorkerPool
from rassp._util.threads import usable_cores

_RESUME = "the finished runs are saved, and the same command carries on from them"
_LOG_SECONDS = 30


@click.command("study")
@click.option("--out", required=True, metavar="DIR", help="Where the runs and the report go.")
@click.option("--quick", is_flag=True, help="Six small instances, two runs each.")
@click.option(
    "--method",
    "methods",
    multiple=True,
    metavar="NAME",
    help="Compare only this method with the baselines. Repeatable.",
)
@click.option("--id", "ids", multiple=True, type=int, help="Only this instance. Repeatable.")
@click.option("--runs", type=int, metavar="N", help="Runs of each heuristic.  [default: 10]")
@click.option("--seed", type=int, default=0, show_default=True, metavar="N")
@click.option(
    "--time-limit",
    type=float,
    default=60,
    show_default=True,
    metavar="SECONDS",
    help="For each run but milp's.",
)
@click.option("--workers", type=int, metavar="N", help="Runs at once.  [default: one a core]")
def command(
    out: str, methods: tuple[str, ...], ids: tuple[int, ...], workers: int | None, **options: Any
) -> None:
    """Repeat the experiment of Ng, Lee, Chan and Qin (2017), or resume it."""
    count = (
        usable_cores() if workers is None else whole_number("--workers", workers, 1, MAX_THREADS)
    )
    options |= {"methods": methods or None, "ids": ids or None}
    try:
        with WorkerPool(count) as pool, _progress() as progress:
            report = study(out, executor=pool, progress=progress, **options)
    except KeyboardInterrupt:
        notice(_RESUME)
        raise
    except BrokenExecutor as error:
        raise click.ClickException(f"a worker process died: {_RESUME}") from error
    show(str(report))


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar on a terminal, and a line now and then in a log."""
    if sys.stderr is None or not sys.stderr.isatty():
        logged = time.monotonic()

        def log(done: int, total: int) -> None:
            nonlocal logged
            if time.monotonic() - logged > _LOG_SECONDS:
                logged = time.monotonic()
                notice(f"{done:,} of {total:,} runs done")

        yield log
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = ("Runs", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("runs")
        yield lambda done, total: bar.update(task, completed=done, total=total)
