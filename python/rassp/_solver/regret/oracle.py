"""The one question that every method answers: the least makespan under a ready matrix."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from rassp._util.budget import TimeBudget
from rassp._util.types import Ints, Plan


@dataclass(frozen=True)
class Subproblem:
    ready: Ints
    """Flights by runways. Entries may be negative, and are `BARRED` where a rule says no."""
    start: Plan
    """A valid plan from an earlier step."""
    lower_bound: int
    """No plan ends before this, so a plan that ends here settles the question."""
    cutoff: int
    """Plans that end here or later are of no use, so a bound this high settles it too."""
    tolerance: int = 0
    """A gap between the bounds that is worth no hard work."""


class Answer(NamedTuple):
    plan: Plan
    makespan: int
    lower_bound: int


class Oracle(Protocol):
    @property
    def proves(self) -> bool:
        """Whether its bounds meet its plans, given enough effort."""

    def solve(
        self, subproblems: Sequence[Subproblem], effort: int, budget: TimeBudget
    ) -> Iterator[Answer]:
        """An answer for each subproblem, in order, with at least its start plan and known bound.

        `effort` starts at 1 and grows whenever the relaxation stalls; an oracle that always runs to
        its end ignores it. On Ctrl-C an oracle yields what it has and then raises.
        """
