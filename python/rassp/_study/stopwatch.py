"""The CPU time of a run, with and without the evaluation that follows a method's search."""

import time
from collections.abc import Iterator, Sequence

from rassp._model.problem import Problem
from rassp._solver.methods import oracle_for
from rassp._solver.methods.exact import ExactOracle
from rassp._solver.regret.oracle import Answer, Oracle, Subproblem
from rassp._solver.settings import Settings
from rassp._util.budget import TimeBudget


class Stopwatch:
    def __init__(self) -> None:
        self._started = time.process_time()
        self.last_answer: float | None = None

    @property
    def total(self) -> float:
        return round(time.process_time() - self._started, 4)

    @property
    def searching(self) -> float:
        return self.total if self.last_answer is None else self.last_answer

    def oracle_for(self, problem: Problem, settings: Settings) -> Oracle:
        oracle = oracle_for(problem, settings)
        # The exact search evaluates its plans as it goes, and the planner knows it by its type.
        return oracle if isinstance(oracle, ExactOracle) else _Timed(oracle, self)


class _Timed:
    def __init__(self, oracle: Oracle, stopwatch: Stopwatch) -> None:
        self._oracle, self._stopwatch = oracle, stopwatch
        self.proves = oracle.proves

    def solve(
        self, subproblems: Sequence[Subproblem], effort: int, budget: TimeBudget
    ) -> Iterator[Answer]:
        yield from self._oracle.solve(subproblems, effort, budget)
        self._stopwatch.last_answer = self._stopwatch.total
