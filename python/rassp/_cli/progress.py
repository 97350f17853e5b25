"""A line on a terminal that shows both bounds while a solve runs."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rassp._model.criteria import REGRET, Criterion
from rassp._model.instance import Instance
from rassp._model.result import Progress
from rassp._model.units import span

_QUIET_SECONDS = 0.5


@contextmanager
def live_progress(
    instance: Instance | None = None, criterion: Criterion = REGRET
) -> Iterator[Callable[[Progress], None] | None]:
    """A callback for `progress=`, or None when standard error is no terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.live import Live
    from rich.text import Text

    started = time.monotonic()
    bounds = ""

    def update(step: Progress) -> None:
        nonlocal bounds
        bounds = _bounds(step, instance, criterion)

    def line() -> Text:
        elapsed = time.monotonic() - started
        text = f"Working for {span(elapsed)}{bounds}. Ctrl-C keeps the best plan."
        return Text(text if elapsed > _QUIET_SECONDS else "", no_wrap=True, overflow="crop")

    # Pyomo captures standard error while HiGHS runs, so write to a copy of it.
    with os.fdopen(os.dup(sys.stderr.fileno()), "w", encoding=sys.stderr.encoding) as terminal:
        live = Live(
            console=Console(file=terminal),
            get_renderable=line,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        with live:
            yield update


def _bounds(step: Progress, instance: Instance | None, criterion: Criterion) -> str:
    upper, lower = (criterion.label(instance, end) for end in (step.upper_bound, step.lower_bound))
    return f": best {upper}, bound {lower}"
