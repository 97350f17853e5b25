"""The only holder of the true times while a policy runs. It gives out estimates."""

from typing import NamedTuple

import numpy as np

from rassp._operations.simulation.schedule import Schedule
from rassp._util.types import Ints


class Estimates(NamedTuple):
    """Of some flights' ready times. For a flight that is ready, both are its true time."""

    now: int
    latest: Ints
    due: Ints
    """The same, but moved past `now` for a flight that is overdue."""


class Feed:
    def __init__(self, schedule: Schedule, truth: Ints) -> None:
        self._schedule = schedule
        self._truth = truth
        self._appears = _appearances(schedule, truth)
        self._coming = np.argsort(self._appears, kind="stable")[::-1].tolist()

    @property
    def next_appearance(self) -> int:
        """For skipping the steps at which there is no flight at all."""
        return int(self._appears[self._coming[-1]])

    def appeared(self, now: int) -> list[int]:
        """The flights that have appeared since the last call."""
        new = []
        while self._coming and self._appears[self._coming[-1]] <= now:
            new.append(self._coming.pop())
        return new

    def estimates(self, flights: Ints, now: int) -> Estimates:
        truth, estimates = self._truth[flights], self._schedule.estimates[flights]
        if self._schedule.pace.sharpen:
            left = (truth - now) / np.maximum(truth - self._schedule.made[flights], 1)
            estimates = truth + np.rint((estimates - truth) * left.clip(0, 1)).astype(np.int64)
        is_ready = truth <= now
        estimates = np.where(is_ready, truth, estimates)
        return Estimates(now, estimates, np.where(is_ready, truth, np.maximum(estimates, now + 1)))


def _appearances(schedule: Schedule, truth: Ints) -> Ints:
    """A flight is seen once its estimate is made or it is ready, and so are all it must follow."""
    known = np.minimum(schedule.made, truth)
    first, last = schedule.precedence.T
    # The flights that the rules put at the start are known from the start.
    known[first < 0] = known.min()
    by_last = np.argsort(last, kind="stable")
    ahead = np.searchsorted(last[by_last], first)
    all_known = np.maximum.accumulate(np.append(known.min(), known[by_last]))
    seen: Ints = np.maximum(known, all_known[ahead])
    return seen
