"""The moment by which work has to end."""

import time
from dataclasses import dataclass


@dataclass(frozen=True)
class TimeBudget:
    """A time on the monotonic clock; infinite when there is no limit."""

    at: float

    @property
    def remaining(self) -> float:
        return max(0.0, self.at - time.monotonic())

    @property
    def passed(self) -> bool:
        return self.remaining == 0

    def share(self, fraction: float) -> "TimeBudget":
        """The budget for a step that may take `fraction` of the time left."""
        return TimeBudget(time.monotonic() + fraction * self.remaining)


def within(budget: TimeBudget, seconds: float) -> TimeBudget:
    """`budget`, or `seconds` from now if that is sooner."""
    return TimeBudget(min(budget.at, time.monotonic() + seconds))
