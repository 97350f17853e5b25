"""How the time limit of a run is shared between its windows."""

import time

from rassp._deadline import Deadline

_TIMES_FAIR_SHARE = 3
"""Most windows need little of their share of the time, so one may take several."""

_PATIENCE = 1 / 30
"""The part of the limit that the first hard window may take."""

_DEFAULT_LIMIT = 60
_LEAST_PATIENCE = 0.25


class Pacing:
    """The k-th window that runs out of time gets a k-th of the first one's.

    So a rare hard window has time for its proof, and a day full of them still ends soon.
    """

    def __init__(self, deadline: Deadline, flights: int) -> None:
        self._deadline = deadline
        self._flights_left = flights
        self._patience = _PATIENCE * max(deadline.remaining, _DEFAULT_LIMIT)
        self._hard_windows = 0

    def next_window(self, flights: int) -> Deadline:
        weight = _TIMES_FAIR_SHARE * flights
        self._flights_left -= flights
        share = self._deadline.share(weight / (weight + self._flights_left))
        patience = max(self._patience / (1 + self._hard_windows), _LEAST_PATIENCE)
        return within(share, patience)

    def note_hard_window(self) -> None:
        self._hard_windows += 1


def within(deadline: Deadline, seconds: float) -> Deadline:
    """`deadline`, or `seconds` from now if that is sooner."""
    return Deadline(min(deadline.at, time.monotonic() + seconds))
