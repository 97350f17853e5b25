"""Times given as options, such as `--from 12:00`, on the axis of a list."""

import numbers
import re
from collections.abc import Sequence
from typing import NamedTuple

from rassp._io.column import Unreadable
from rassp._io.files.cells import cell_text
from rassp._io.options import ReadOptions
from rassp._io.times.axis import Axis
from rassp._io.times.spelling import Spelling, is_number
from rassp._io.times.stamps import Stamp, stamp
from rassp._model.clock import DAY
from rassp._model.instance import Instance
from rassp._util.checks import whole_number
from rassp._util.durations import seconds
from rassp._util.errors import InputError
from rassp._util.limits import MAX_TIME
from rassp._util.spelling import option

_NEAR = 3 * 3600
"""How close to a one-day list a time must come to be taken from the day before or after."""


def moment(instance: Instance, value: object, name: str = "the time") -> int:
    """A clock time, a date and time, or an integer of seconds, on the axis of `instance`."""
    axis = Axis(instance.clock)
    first, last = (0, 0)
    if instance.flights:
        first, last = int(instance.earliest.min()), int(instance.earliest.max())
    return _placed(name, value, axis, first, last, _NEAR)


class Period(NamedTuple):
    start: int
    end: int

    def holds(self, time: int) -> bool:
        return self.start <= time < self.end


def period_of(axis: Axis, times: Sequence[int], options: ReadOptions) -> Period:
    """The options `start` and `end`, for a list with these times."""
    first, last = min(times), max(times)
    start, end = -2 * MAX_TIME, 2 * MAX_TIME
    if "start" in options:
        start = _placed(option("start"), options["start"], axis, first, last)
        if "end" in options:
            end = _end_after(start, options, axis, last)
        if _is_bare_clock(options["start"], axis):
            _check_day_before(axis, times, start, end if "end" in options else None, options)
    elif "end" in options:
        end = _placed(option("end"), options["end"], axis, first, last)
    return Period(start, end)


def in_period(
    source: str, axis: Axis, times: Sequence[int], period: Period, notices: list[str]
) -> list[int]:
    """The indices of the times within `period`."""
    start, end = period
    kept = [index for index, time in enumerate(times) if start <= time < end]
    if not kept:
        raise InputError(
            f"{source} has no flight in the period of {option('start')} and {option('end')}: "
            f"choose one within its times, {_shown(axis, min(times))} to "
            f"{_shown(axis, max(times))}"
        )
    if len(kept) < len(times):
        span = " to ".join(_shown(axis, pick(times[i] for i in kept)) for pick in (min, max))
        notices.append(
            f"kept the {len(kept):,} of {len(times):,} flights within {option('start')} and "
            f"{option('end')}: " + re.sub(r"\+0(?!\d)", "", span)
        )
    return kept


def _is_bare_clock(value: object, axis: Axis) -> bool:
    """Whether `value` is a time of day that leaves its day open."""
    found = _read(option("start"), value, axis)
    return isinstance(found, Stamp) and not _names_day(found, value)


def _names_day(found: Stamp, value: object) -> bool:
    return not 0 <= (found.seconds or 0) < DAY or cell_text(value).endswith("+0")


def _check_day_before(
    axis: Axis, times: Sequence[int], start: int, end: int | None, options: ReadOptions
) -> None:
    """A period can start before the first flight, and come round again before the last."""
    first = min(times)
    if axis.day_of(start) <= axis.day_of(first):
        return
    # With no end, it is the small hours that a short list over midnight is cut at.
    if (start - first > DAY // 2) if end is None else (first < end - DAY):
        days = " or ".join(f"'{_shown(axis, time)}'" for time in (start - DAY, start))
        raise InputError(
            f"{option('start')} is {options['start']!r}, and the list has flights in that period "
            f"on two days: say which, as in {days}"
        )


def _end_after(start: int, options: ReadOptions, axis: Axis, last: int) -> int:
    found = _read(option("end"), options["end"], axis)
    if isinstance(found, int):
        end = found
    else:
        day = axis.day_of(start)
        end = axis.on_day(found, day)
        overnight = axis.on_day(found, day + 1)
        # 13:00 to 12:00 is more likely a slip than 23 hours, unless the list goes on that long.
        plausible = overnight - start <= DAY // 2 or axis.day_of(last) > day or not found.seconds
        if end <= start and plausible:
            end = overnight
    if end <= start:
        raise InputError(
            f"{option('end')} {options['end']} is not after {option('start')} {options['start']}: "
            "give a later one"
        )
    return end


def _placed(name: str, value: object, axis: Axis, first: int, last: int, near: int = 0) -> int:
    found = _read(name, value, axis)
    if isinstance(found, int):
        return found
    if _names_day(found, value):
        return axis.on_day(found, 0)
    next_one = axis.after(found, first)
    if next_one <= last:
        if axis.after(found, next_one + DAY // 2) <= last:
            example = _shown(axis, next_one)
            raise InputError(
                f"{name} is {value!r}, and the list has that time on several days: "
                f"say which, as in '{example}'"
            )
        return next_one
    around = (axis.near(found, next_one - DAY), next_one)
    distance, nearest = min((max(first - time, time - last), time) for time in around)
    if axis.day_of(first) == axis.day_of(last) and distance > near:
        return axis.on_day(found, axis.day_of(first))
    return nearest


def _read(name: str, value: object, axis: Axis) -> int | Stamp:
    """Seconds on the axis, or a time of day whose day is still open."""
    if isinstance(value, numbers.Real):
        value = whole_number(f"{name}, in seconds,", value, -MAX_TIME)
        # No axis with dates is as long as a Unix timestamp is large.
        if axis.origin is None or value < 10**9:
            return value
    text = cell_text(value)
    try:
        if axis.clock is None and ":" not in text:
            if is_number(text):
                return axis.place(Spelling(axis.spelling.numbers or "seconds").time(text))
            return seconds(name, text)
        if text.isdigit() and len(text) in (9, 10):
            found = Spelling("unix").time(text)
        else:
            found = stamp(text, axis.spelling.order)
        if found.day is not None and axis.origin is None:
            raise Unreadable("has a date, but the list has none: give the time of day alone")
        placed = axis.place(found)
    except Unreadable as complaint:
        raise InputError(f"{name}: {text!r} {complaint}") from None
    return placed if axis.clock is None or found.day is not None else found


def _shown(axis: Axis, time: int) -> str:
    if axis.clock is None:
        return str(time)
    dated = axis.clock.moment(time)
    if dated is None:
        return axis.clock.label(time) + ("+0" if 0 <= time < DAY else "")
    return f"{dated:%Y-%m-%d %H:%M}"
