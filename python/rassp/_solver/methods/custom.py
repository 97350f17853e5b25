"""A user's own method: a function from a task to a plan."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from rassp._model.problem import Problem
from rassp._solver.regret.oracle import Answer, Subproblem
from rassp._solver.workers import seeds_from
from rassp._util.budget import TimeBudget
from rassp._util.errors import InputError
from rassp._util.public import public
from rassp._util.types import Ints, Mask, Plan, Sequences


@public
@dataclass(frozen=True, eq=False)
class Task:
    """What your own method is asked: sequences that end as early as possible.

    Attributes:
        ready: Flights by runways. Entries may be negative, and are huge where `allowed` is false.
        allowed: Which runways each flight may use.
        separation: Leaders by followers.
        start: A valid plan from an earlier step.
        lower_bound: A plan that ends by this time is good enough.
        time_limit: The seconds that are left.
        seed: For any random choices.

    Examples:
        >>> def by_ready_time(task):
        ...     return [task.ready[:, 0].argsort().tolist()]
        >>> pair = rassp.Instance([500, 0], [560, 60], [[0, 90], [90, 0]], runways=1)
        >>> rassp.solve(pair, by_ready_time).sequences
        ((1, 0),)
    """

    ready: Ints
    allowed: Mask
    separation: Ints
    start: Sequences
    lower_bound: int
    time_limit: float
    seed: int
    _problem: Problem = field(repr=False)

    def makespan(self, sequences: Sequence[Sequence[int]]) -> int:
        """When `sequences` end. Raises `InputError` if they are no plan or break a rule."""
        return self._problem.makespan(self._problem.checked_plan(sequences), self.ready)


class CustomOracle:
    """Takes only plans from the function: a bound that cannot be checked would be no guarantee."""

    proves = False

    def __init__(self, problem: Problem, function: Callable[[Task], object], seed: int) -> None:
        self._problem = problem
        self._function = function
        self._separation = _read_only(problem.instance.separation)
        self._seeds = seeds_from(seed)

    def solve(
        self, subproblems: Sequence[Subproblem], effort: int, budget: TimeBudget
    ) -> Iterator[Answer]:
        problem = self._problem
        for subproblem in subproblems:
            plan = subproblem.start if budget.passed else self._ask(subproblem, budget)
            yield Answer(plan, problem.makespan(plan, subproblem.ready), subproblem.lower_bound)

    def _ask(self, subproblem: Subproblem, budget: TimeBudget) -> Plan:
        task = Task(
            _read_only(subproblem.ready),
            self._problem.allowed.copy(),
            self._separation,
            subproblem.start.sequences,
            subproblem.lower_bound,
            budget.remaining,
            next(self._seeds) >> 33,
            self._problem,
        )
        sequences = self._function(task)
        try:
            return self._problem.checked_plan(sequences)
        except InputError as error:
            raise InputError(f"your method returned no valid plan: {error}") from None


def _read_only(array: Ints) -> Ints:
    view = array.view()
    view.setflags(write=False)
    return view
