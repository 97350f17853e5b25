"""Checks of an instance as a whole."""

from collections.abc import Sequence
from datetime import time

from rassp._model.clock import DAY, Clock
from rassp._model.closures import seconds_at, timed_moments
from rassp._model.flight import Flight, delay_range
from rassp._model.layout import PAIRS, WAKE, Layout, check_categories
from rassp._model.rules import Rules, require_operations
from rassp._util.errors import InputError
from rassp._util.limits import MAX_HORIZON
from rassp._util.types import Ints


def check_layout(layout: Layout, flights: Sequence[Flight]) -> None:
    """Refuses a layout that speaks of what the flights do not have."""
    for entry in layout.between:
        if len({getattr(entry, pair) for pair in PAIRS}) > 1:
            one, other = entry.directions[0]
            require_operations(flights, f"separations between {one} and {other} go by operation")
    if any(runway.wakes for runway in layout.runways):
        from rassp._model.standards import STANDARDS

        # The reader checks against a standard of the user's own.
        names = [name for name in STANDARDS if layout.standard in (name, None)]
        known = [category for name in names for category in STANDARDS[name].categories]
        if known:
            own = [flight.wake for flight in flights if flight.wake]
            check_categories(layout, list(dict.fromkeys(own + known)))


def check_horizon(earliest: Ints, flights: Sequence[Flight], last: int, queue: int) -> None:
    targets = (flight.target for flight in flights if flight.target is not None)
    span = last - min([int(earliest.min()), *targets])
    if span + queue > MAX_HORIZON:
        raise InputError(
            f"the times span {span:,} s and the separations add up to {queue:,} s, together past "
            f"the limit of {MAX_HORIZON:,} s: check that all are in seconds from one origin"
        )


def last_event(
    latest: Ints,
    flights: Sequence[Flight],
    rules: Rules,
    layout: Layout | None,
    clock: Clock | None,
) -> int:
    """After this, nothing but other flights holds a flight back."""
    times = [int(latest.max()) + delay_range(flights)[1], *rules.opens.values()]
    times += [flight.target for flight in flights if flight.target is not None]
    times += [flight.slot[0] for flight in flights if flight.slot]
    moments = timed_moments(layout) if layout else []
    times += [seconds_at(clock, each) for each in moments if not isinstance(each, time)]
    return max(times) + (2 * DAY if any(isinstance(each, time) for each in moments) else 0)


def longest_queue(classes: Ints, table: Ints, layout: Layout | None) -> int:
    gaps = table.max(axis=1)
    if layout:
        values = [getattr(entry, pair) for entry in layout.between for pair in PAIRS]
        gaps = gaps.clip(max(value for value in (layout.same_route, *values) if value != WAKE))
    return sum(gaps[classes].tolist())
