"""An instance's clock, in a form that the script can read times with."""

from bisect import bisect_left
from datetime import datetime, time
from itertools import pairwise

from rassp._model.clock import DAY, Clock


def clock_shifts(clock: Clock | None, first: int, last: int) -> list[tuple[int, int]] | None:
    """Pairs of a time, and what to add from then on to get seconds after midnight on the clock.

    The browser's own time zones may be of another year than Python's, so it is not asked.
    """
    if clock is None:
        return None

    def shift(seconds: int) -> int:
        if clock.origin is None or (moment := clock.moment(seconds)) is None:
            return 0
        midnight = datetime.combine(clock.origin.date(), time())
        return int((moment.replace(tzinfo=None) - midnight).total_seconds()) - seconds

    shifts = [(first, shift(first))]
    for start, end in pairwise(range(first, last + DAY, DAY)):
        if (new := shift(end)) != shifts[-1][1]:
            change = start + bisect_left(range(start, end), True, key=lambda t: shift(t) == new)
            shifts.append((change, new))
    return shifts
