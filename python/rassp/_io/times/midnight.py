"""Which day each time belongs to, in a list that has no dates."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from rassp._model.clock import DAY

_HOUR = 3600
_LONGEST_NIGHT = 8 * _HOUR
"""The longest pause between two rows that still shows a list running on past midnight."""
_DISORDER = 2 * _HOUR
"""How far a row may fall behind earlier ones in a list that counts as in order."""


class SeveralDays(Exception):
    """The rows go round the clock more than once, first at the row with this index."""


def past_midnight(times: Sequence[int], kinds: Sequence[object]) -> list[int]:
    """For each time of day, 1 if it belongs to the day after the list's first, or else 0.

    `kinds` tells arrivals from departures, which are often listed one after the other.
    """
    if (cut := _start_of_short_night(times)) is not None:
        return [int(time < cut) for time in times]
    days = days_in_row_order(times)
    if _is_one_day_in_order(times, days):
        return days
    blocks = [
        [time for time, _ in block]
        for _, block in groupby(zip(times, kinds, strict=True), key=lambda pair: pair[1])
    ]
    if len(blocks) == 2 and all(_in_order(block, days_in_row_order(block)) for block in blocks):
        by_block = [day for block in blocks for day in days_in_row_order(block)]
        if _within_a_day(times, by_block):
            return by_block
    if 1 in days and _in_order(times, days):
        raise SeveralDays(days.index(1))
    return [0] * len(times)


def days_of_one_night(times: Sequence[int]) -> list[int]:
    """As `past_midnight`, but only where the order of the rows shows it."""
    days = days_in_row_order(times)
    return days if _is_one_day_in_order(times, days) else [0] * len(times)


def days_in_row_order(times: Sequence[int], longest_night: int = _LONGEST_NIGHT) -> list[int]:
    """Each row's day, if a new one starts wherever the clock jumps from evening to morning."""
    days = [0]
    for before, after in pairwise(times):
        onward = before - after >= DAY - longest_night
        back = after - before >= DAY - _DISORDER and days[-1] > 0
        days.append(days[-1] + onward - back)
    return days


def may_run_past_midnight(times: Sequence[int]) -> bool:
    """Whether one calendar day's times lie close to midnight at both of its ends."""
    return 0 < min(times) + DAY - max(times) <= 3 * _HOUR and max(times) < DAY


def _start_of_short_night(times: Sequence[int]) -> int | None:
    """The first time, if the whole list fits in half a day around midnight."""
    ordered = sorted(set(times))
    gap, start = max(((b - a, b) for a, b in pairwise(ordered)), default=(0, 0))
    over_midnight = ordered[0] + DAY - ordered[-1]
    # Rows that run from morning to evening are a day with two peaks, unless they nearly meet.
    rising = all(a <= b for a, b in pairwise(times))
    close = 3 * _HOUR if rising else gap // 3
    return start if gap >= DAY // 2 and 0 <= over_midnight <= close else None


def _is_one_day_in_order(times: Sequence[int], days: Sequence[int]) -> bool:
    return _within_a_day(times, days) and _in_order(times, days)


def _within_a_day(times: Sequence[int], days: Sequence[int]) -> bool:
    moved = [time + DAY * day for time, day in zip(times, days, strict=True)]
    return not any(days) or max(moved) - min(moved) < DAY


def _in_order(times: Sequence[int], days: Sequence[int]) -> bool:
    latest = times[0]
    for time, day in zip(times, days, strict=True):
        latest = max(latest, time + DAY * day)
        if latest - (time + DAY * day) > _DISORDER:
            return False
    return True
