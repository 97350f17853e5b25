"""When a layout's runways may not be used, in seconds on an instance's axis."""

from collections.abc import Iterator
from datetime import datetime, time
from typing import NamedTuple

from rassp._model.clock import DAY, Clock
from rassp._model.layout import Layout, Runway, Takes, When
from rassp._util.errors import InputError
from rassp._util.types import Operation

_BOTH: tuple[Operation, ...] = ("arrival", "departure")
TAKEN: dict[Takes, tuple[Operation, ...]] = {
    "both": _BOTH,
    "arrivals": ("arrival",),
    "departures": ("departure",),
    "none": (),
}


class Closure(NamedTuple):
    """From `start` up to `end`, a runway does not take `operations`."""

    runway: int
    start: int
    end: int
    operations: tuple[Operation, ...]


def modes(layout: Layout, runway: Runway) -> set[Takes]:
    """Every mode that `runway` is ever in."""
    return {runway.takes, *(c.takes.get(runway.name, runway.takes) for c in layout.changes)}


def timed_moments(layout: Layout) -> list[When]:
    """Every time at which the layout changes."""
    ends = [end for runway in layout.runways for period in runway.closed for end in period]
    return [*ends, *(change.at for change in layout.changes)]


def seconds_at(clock: Clock | None, moment: When) -> int:
    """A moment that comes once, on the axis of `clock`."""
    if not isinstance(moment, datetime):
        assert isinstance(moment, int)
        return moment
    origin = clock.origin if clock else None
    if origin is None:
        raise InputError(
            f"the layout's time {moment} has a date, but the list has none: give the time of day"
        )
    if origin.tzinfo is None and moment.tzinfo is not None:
        raise InputError(
            f"the layout's time {moment} has a time zone, but the list has none: leave it out"
        )
    if origin.tzinfo is None:
        return round((moment - origin).total_seconds())
    return round(
        moment.replace(tzinfo=moment.tzinfo or origin.tzinfo).timestamp() - origin.timestamp()
    )


def closures(layout: Layout, clock: Clock | None, first: int, last: int) -> list[Closure]:
    """The closures and the modes between `first` and `last`, cut to that span."""
    calendar = _Calendar(clock or Clock(), first, last)
    found = []
    for index, runway in enumerate(layout.runways):
        periods = [(*ends, _BOTH) for period in runway.closed for ends in calendar.spans(*period)]
        periods += _out_of_mode(layout, runway, calendar)
        found += [Closure(index, max(a, first), min(b, last), ops) for a, b, ops in periods]
    return [closure for closure in found if closure.start < closure.end and closure.operations]


class _Calendar:
    def __init__(self, clock: Clock, first: int, last: int) -> None:
        self._clock = clock
        self.first, self.last = first, last
        self._days = range(first // DAY - 2, last // DAY + 3)

    def times(self, moment: When) -> list[int]:
        """Each time that `moment` comes."""
        if isinstance(moment, time):
            return [self._clock.seconds_at(day, moment) for day in self._days]
        return [seconds_at(self._clock, moment)]

    def spans(self, start: When, end: When) -> Iterator[tuple[int, int]]:
        overnight = isinstance(start, time) and isinstance(end, time) and end <= start
        return zip(self.times(start), self.times(end)[overnight:], strict=False)


def _out_of_mode(
    layout: Layout, runway: Runway, calendar: _Calendar
) -> Iterator[tuple[int, int, tuple[Operation, ...]]]:
    """When the runway does not take operations that it takes at other times."""
    changes = [change for change in layout.changes if runway.name in change.takes]
    if not changes:
        return
    starts = calendar.times(time()) if isinstance(changes[0].at, time) else []
    mode_from = dict.fromkeys(starts, runway.takes)
    mode_from |= {at: c.takes[runway.name] for c in changes for at in calendar.times(c.at)}
    mode_from.setdefault(min(calendar.first, *mode_from), runway.takes)
    times = sorted(mode_from)
    for start, end in zip(times, [*times[1:], calendar.last], strict=True):
        yield start, end, tuple(op for op in _BOTH if op not in TAKEN[mode_from[start]])
