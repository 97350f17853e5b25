"""The oracle that asks HiGHS, and believes only what whole-number arithmetic bears out."""

import math
from collections.abc import Iterator, Sequence

from rassp._model.problem import Problem
from rassp._solver.methods.exact import ExactOracle
from rassp._solver.methods.milp.attempt import Attempt
from rassp._solver.methods.milp.formulation import Makespan, fits, last_ready, plans_between
from rassp._solver.regret.oracle import Answer, Subproblem
from rassp._solver.settings import Settings
from rassp._util.budget import TimeBudget


class MilpOracle:
    """Runs each subproblem to its end, on one thread."""

    def __init__(self, problem: Problem, settings: Settings) -> None:
        self._problem = problem
        self._exact = ExactOracle(problem, settings)
        self.proves = fits(problem)
        """Past the model's size it only hands back each start, and the relaxation ends at once."""

    def solve(
        self, subproblems: Sequence[Subproblem], effort: int, budget: TimeBudget
    ) -> Iterator[Answer]:
        if effort > 1:
            # The relaxation stalls only on bounds that had to be weakened, and would for ever.
            yield from self._exact.solve(subproblems, effort, budget)
            return
        for subproblem in subproblems:
            search = _Search(self._problem, subproblem)
            try:
                if self.proves:
                    search.run(budget)
            except KeyboardInterrupt:
                yield search.answer
                raise
            yield search.answer


class _Search:
    """The best plan and bound of one subproblem."""

    def __init__(self, problem: Problem, subproblem: Subproblem) -> None:
        self._problem, self._ready, self._cutoff = problem, subproblem.ready, subproblem.cutoff
        makespan = problem.makespan(subproblem.start, self._ready)
        bound = last_ready(self._ready)
        self.answer = Answer(subproblem.start, makespan, max(bound, subproblem.lower_bound))

    @property
    def settled(self) -> bool:
        return self.answer.lower_bound >= min(self.answer.makespan, self._cutoff)

    def run(self, budget: TimeBudget) -> None:
        """One model will do, unless a better plan lets a coarse model be followed by a finer."""
        unit = math.inf
        while not self.settled and not budget.passed:
            plan, makespan, least = self.answer
            most = min(makespan, self._cutoff - 1)
            data = plans_between(self._problem, self._ready, least, most)
            if data.unit >= unit:
                return
            unit = data.unit
            attempt = Attempt(data, plan if makespan == most else None, budget)
            try:
                attempt.run()
            finally:
                self._learn(attempt, data, most)

    def _learn(self, attempt: Attempt, data: Makespan, most: int) -> None:
        bound, plans = attempt.findings()
        best, makespan, least = self.answer
        for plan in plans:
            if (end := self._problem.makespan(plan, self._ready)) < makespan:
                best, makespan = plan, end
        if bound > -math.inf:
            claimed = most + 1 if bound > data.most else data.seconds(int(bound))
            # A bound that a real plan beats shows that HiGHS went wrong.
            if claimed <= makespan:
                least = max(least, claimed)
        self.answer = Answer(best, makespan, least)
