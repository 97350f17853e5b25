"""The bee colony and its rivals."""

from collections.abc import Iterator, Sequence

from rassp import _core
from rassp._model.problem import Problem
from rassp._solver.methods.native import answers, questions
from rassp._solver.regret.oracle import Answer, Subproblem
from rassp._solver.settings import Settings
from rassp._solver.workers import seeds_from, workers_for
from rassp._util.budget import TimeBudget


class ColonyOracle:
    """Answers with the colony's own best plan, which may be worse than the start plan."""

    proves = False

    def __init__(self, problem: Problem, settings: Settings) -> None:
        colony, cells = settings.colony, problem.count * problem.runways
        self._problem = problem
        self._colony = (
            settings.method_name,
            colony.size // 2,
            colony.size * cells if colony.limit is None else colony.limit,
            1000 * cells if colony.iterations is None else colony.iterations,
        )
        self._workers = workers_for(settings)
        self._seeds = seeds_from(settings.seed)

    def solve(
        self, subproblems: Sequence[Subproblem], effort: int, budget: TimeBudget
    ) -> Iterator[Answer]:
        return answers(
            *_core.run_colonies(
                self._problem.core,
                questions(subproblems),
                self._colony,
                next(self._seeds),
                self._workers,
                budget.remaining,
            )
        )
