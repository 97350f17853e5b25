"""The best plan so far under `delay`, and the bound on all plans."""

from collections.abc import Callable

from rassp import _core
from rassp._model.problem import Problem, as_plan
from rassp._util.budget import TimeBudget
from rassp._util.types import Plan

UNLIMITED_WORK = 2**62


class Incumbent:
    """At every moment true, so that a search can be cut short. Costs are in whole units."""

    def __init__(
        self, problem: Problem, start: Plan, on_move: Callable[[int, int], None] | None = None
    ) -> None:
        self.problem = problem
        self.plan = start
        self.cost: int | None = None
        """None until a plan meets the deadlines."""
        self.times: list[int] = []
        self.lower_bound = 0
        """`_core.INFEASIBLE` once it is proven that no plan meets the deadlines."""
        self._on_move = on_move
        self._keep(_core.schedule(problem.core, problem.core_costs, problem.on_time, start))

    @property
    def is_infeasible(self) -> bool:
        return self.lower_bound == _core.INFEASIBLE

    def offer(self, plan: Plan) -> None:
        """Takes `plan`, which obeys the rules on order, if it meets the deadlines for less."""
        problem = self.problem
        self._keep(_core.schedule(problem.core, problem.core_costs, problem.on_time, plan))
        self.report()

    def raise_bound(self, bound: int) -> None:
        self.lower_bound = max(self.lower_bound, bound)
        self.report()

    def search(
        self, seed: int, workers: _core.Workers, budget: TimeBudget, work: int = UNLIMITED_WORK
    ) -> None:
        """The exact search, which also ends after about `work` microseconds of counted work."""
        problem = self.problem
        task = problem.core_costs, problem.on_time, self.plan
        (best, bound), interrupt = _core.least_delay(
            problem.core, task, (work, seed), self.report, workers, budget.remaining
        )
        self._keep(best)
        self.lower_bound = max(self.lower_bound, bound)
        if interrupt:
            raise interrupt
        self.report()

    def report(self, lower: int = 0, upper: int = _core.INFEASIBLE) -> None:
        """Tells of the best bounds, with those of a search that is still running."""
        upper = upper if self.cost is None else min(upper, self.cost)
        if self._on_move and upper != _core.INFEASIBLE:
            self._on_move(max(lower, self.lower_bound), upper)

    def _keep(self, timed: "_core._Timed | None") -> None:
        if timed is not None and (self.cost is None or timed[2] < self.cost):
            self.plan, self.times, self.cost = as_plan(timed[0]), timed[1], timed[2]
