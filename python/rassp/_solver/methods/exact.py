"""The native exact search, alone or with a primal heuristic beside it."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from rassp import _core
from rassp._model.problem import Problem
from rassp._solver.methods.native import answers, questions
from rassp._solver.regret.oracle import Answer, Subproblem
from rassp._solver.settings import Settings
from rassp._solver.workers import CALLING_THREAD, is_tiny, seeds_from, workers_for
from rassp._util.budget import TimeBudget

FIRST_BUDGET = 10_000_000
"""The work allowed for one target at first: a few tenths of a second."""


class ExactOracle:
    proves = True

    def __init__(self, problem: Problem, settings: Settings, work: int = FIRST_BUDGET) -> None:
        self._problem, self._work = problem, work
        self._anneal = settings.method != "exact"
        self._settings = settings
        self._seeds = seeds_from(settings.seed)

    @cached_property
    def _workers(self) -> _core.Workers:
        return workers_for(self._settings)

    def solve(
        self, subproblems: Sequence[Subproblem], effort: int, budget: TimeBudget
    ) -> Iterator[Answer]:
        return answers(
            *_core.run_exact(
                self._problem.core,
                questions(subproblems),
                (min(self._work * effort, 2**59), self._anneal),
                next(self._seeds),
                CALLING_THREAD if effort == 1 and is_tiny(self._problem) else self._workers,
                budget.remaining,
            )
        )
