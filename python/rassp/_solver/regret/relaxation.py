"""The iterative relaxation: evaluate a plan, add its cuts, solve the master, and repeat."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from rassp._solver.regret.oracle import Answer, Oracle, Subproblem
from rassp._solver.regret.scenarios import ON_TIME, Scenarios
from rassp._util.budget import TimeBudget
from rassp._util.types import Ints, Plan

BATCH = 2
"""Scenarios solved side by side. It is fixed so that threads do not change a result."""

EFFORT_GROWTH = 4


class Relaxation:
    """Improves `best` and `lower_bound`, calling `on_step` after each answer of the oracle.

    An oracle that proves nothing is taken at its word, so with one, `lower_bound` and the low ends
    in `scenarios` are mere beliefs.
    """

    def __init__(
        self, scenarios: Scenarios, oracle: Oracle, start: Plan, on_step: Callable[[], None]
    ) -> None:
        self.scenarios = scenarios
        self.best = start
        self.lower_bound = 0
        self.iterations = 0
        self._oracle = oracle
        self._on_step = on_step
        self._effort = 1
        self._undecided = False
        scenarios.observe(start)

    def minimise_regret(self, budget: TimeBudget) -> None:
        scenarios, candidate = self.scenarios, None
        for _ in self._rounds(budget):
            self._solve_scenarios({ON_TIME: int(scenarios.high[ON_TIME])}, budget)
            candidate = candidate or scenarios.witness[ON_TIME]
            self._keep_if_better(candidate)
            expected = self._shown_regret(candidate)
            self._tighten(candidate, budget)
            self._keep_if_better(candidate)
            if scenarios.regret(self.best) > self.lower_bound and not budget.passed:
                # While new cuts still change the master, more effort on it would be wasted.
                only_needs_cuts = not self._undecided and self._shown_regret(candidate) > expected
                candidate = self._solve_master(candidate, budget)
                self._undecided &= not only_needs_cuts
            if scenarios.regret(self.best) <= self.lower_bound:
                return

    def minimise_makespan(self, ready: Ints, budget: TimeBudget) -> None:
        """Here `lower_bound` speaks of the makespan under `ready`."""
        problem = self.scenarios.problem
        self.lower_bound = problem.core.counting_bound(ready)
        for _ in self._rounds(budget):
            makespan = problem.makespan(self.best, ready)
            if makespan <= self.lower_bound:
                return
            self.iterations += 1
            for answer in self._ask(
                [Subproblem(ready, self.best, self.lower_bound, makespan)], budget
            ):
                self.best, self.lower_bound = answer.plan, answer.lower_bound
                self._on_step()

    def evaluate(self, budget: TimeBudget) -> None:
        """Solves scenarios until the regret of `best` is known exactly."""
        scenarios = self.scenarios
        for _ in self._rounds(budget):
            if not self._doubts(self.best):
                return
            self._solve_scenarios({ON_TIME: int(scenarios.high[ON_TIME])}, budget)
            self._tighten(self.best, budget)

    def bound_regret(self, budget: TimeBudget) -> None:
        """Raises `lower_bound` as far as one master at the present effort can, and keeps `best`."""
        for answer in self._ask([self._master(self.scenarios.high, [self.best])], budget):
            self.lower_bound = answer.lower_bound

    def _rounds(self, budget: TimeBudget) -> Iterator[None]:
        """Goes on while time is left, with more effort after a round that left a question open."""
        while not budget.passed:
            self._undecided = False
            yield
            if self._undecided:
                self._effort *= EFFORT_GROWTH

    def _tighten(self, plan: Plan, budget: TimeBudget) -> None:
        """Solves the scenarios that could be the plan's worst, until one proves too hard."""
        while (doubts := self._doubts(plan)) and not budget.passed:
            self._solve_scenarios(doubts, budget)
            if self._undecided:
                return

    def _shown_regret(self, plan: Plan) -> int:
        scenarios, ends = self.scenarios.exposure(plan)
        return int((ends - self.scenarios.high[scenarios]).max())

    def _doubts(self, plan: Plan) -> dict[int, int]:
        """The scenarios likeliest to raise the regret, each with the bound that clears it."""
        scenarios, ends = self.scenarios.exposure(plan)
        shown = max(self.lower_bound, self._shown_regret(plan))
        possible = ends - self.scenarios.low[scenarios]
        worst = np.argsort(-possible, kind="stable")[:BATCH]
        return {int(scenarios[i]): int(ends[i] - shown) for i in worst[::-1] if possible[i] > shown}

    def _solve_scenarios(self, cutoffs: dict[int, int], budget: TimeBudget) -> None:
        known = self.scenarios
        pending = [s for s in cutoffs if known.low[s] < cutoffs[s]]
        subproblems = [
            Subproblem(known.ready(s), known.witness[s], int(known.low[s]), cutoffs[s])
            for s in pending
        ]
        for index, answer in enumerate(self._ask(subproblems, budget)):
            known.raise_low(pending[index], answer.lower_bound)
            self._on_step()

    def _solve_master(self, candidate: Plan, budget: TimeBudget) -> Plan:
        """Raises `lower_bound`, and returns the plan that looks best by the known hindsight."""
        self.iterations += 1
        starts = [self.best, candidate]
        masters = [self._master(self.scenarios.high, starts)]
        if self._undecided:
            # While scenarios stay open, the best guarantee comes from their low ends.
            masters.append(self._master(self.scenarios.low, starts))
        for index, answer in enumerate(self._ask(masters, budget)):
            if index == 0:
                candidate, self.lower_bound = answer.plan, answer.lower_bound
            self._keep_if_better(answer.plan)
        return candidate

    def _master(self, hindsight: Ints, starts: Sequence[Plan]) -> Subproblem:
        ready = self.scenarios.cuts(hindsight)
        start = min(starts, key=lambda plan: self.scenarios.problem.makespan(plan, ready))
        return Subproblem(ready, start, self.lower_bound, self.scenarios.regret(self.best))

    def _keep_if_better(self, plan: Plan) -> None:
        if plan != self.best and self.scenarios.regret(plan) < self.scenarios.regret(self.best):
            self.best = plan
        self._on_step()

    def _ask(self, subproblems: Sequence[Subproblem], budget: TimeBudget) -> Iterator[Answer]:
        """The oracle's answers, none worse than its start, each observed in every scenario."""
        if not subproblems:
            return
        for index, answer in enumerate(self._oracle.solve(subproblems, self._effort, budget)):
            asked = subproblems[index]
            self.scenarios.observe(answer.plan)
            start_makespan = self.scenarios.problem.makespan(asked.start, asked.ready)
            if start_makespan < answer.makespan:
                answer = answer._replace(plan=asked.start, makespan=start_makespan)
            if not self._oracle.proves:
                answer = answer._replace(lower_bound=max(answer.makespan, asked.lower_bound))
            self._undecided |= answer.lower_bound < min(answer.makespan, asked.cutoff)
            yield answer
