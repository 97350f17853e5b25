"""The methods, each an oracle for the relaxation."""

from rassp._model.problem import Problem
from rassp._solver.methods.exact import ExactOracle
from rassp._solver.regret.oracle import Oracle
from rassp._solver.settings import HEURISTICS, Settings


def oracle_for(problem: Problem, settings: Settings) -> Oracle:
    if callable(settings.method):
        from rassp._solver.methods.custom import CustomOracle

        return CustomOracle(problem, settings.method, settings.seed)
    if settings.method in HEURISTICS:
        from rassp._solver.methods.colony import ColonyOracle

        return ColonyOracle(problem, settings)
    if settings.method == "milp":
        from rassp._solver.methods.milp import MilpOracle

        return MilpOracle(problem, settings)
    return ExactOracle(problem, settings)
