"""How the time limit of a run is shared between its windows."""

import math

from rassp._util.budget import TimeBudget, within

_TIMES_FAIR_SHARE = 3
"""Most windows need little of their share of the time, so one may take several."""

_RESERVED = 0.75
"""The part of its share that is kept for each later window, whatever the earlier ones take."""

_PATIENCE = 1 / 30
"""The part of the limit that the first hard window may take."""

_DEFAULT_LIMIT = 60
_LEAST_PATIENCE = 0.25


class Pacing:
    """The k-th window that runs out of time gets a k-th of the first one's.

    So a rare hard window has time for its proof, and a day full of them still ends soon.
    """

    def __init__(self, budget: TimeBudget, flights: int) -> None:
        self._budget = budget
        self._flights_left = flights
        self._reserved_per_flight = _RESERVED * budget.remaining / max(flights, 1)
        self._patience = _PATIENCE * max(budget.remaining, _DEFAULT_LIMIT)
        self._hard_windows = 0
        self._halfway = budget

    def next_window(self, flights: int) -> TimeBudget:
        left = self._budget.remaining
        if math.isinf(left):
            return self._budget
        fair = left * flights / self._flights_left
        self._flights_left -= flights
        spare = left - self._reserved_per_flight * self._flights_left
        share = max(fair, min(_TIMES_FAIR_SHARE * fair, spare))
        patience = max(self._patience / (1 + self._hard_windows), _LEAST_PATIENCE)
        budget = within(self._budget, min(share, patience))
        self._halfway = budget.share(0.5)
        return budget

    def take_back(self, flights: int) -> None:
        """These flights are to be planned again."""
        self._flights_left += flights

    def note_end(self, proven: bool) -> None:
        # Slack and heuristics leave a window unproven too, without its being hard.
        if not proven and self._halfway.passed:
            self._hard_windows += 1
