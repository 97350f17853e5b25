"""The methods, each an oracle for the relaxation."""

from rassp._methods.colony import ColonyOracle
from rassp._methods.custom import CustomOracle
from rassp._methods.exact import ExactOracle
from rassp._oracle import Oracle
from rassp._problem import Problem
from rassp._settings import HEURISTICS, Settings


def oracle_for(problem: Problem, settings: Settings) -> Oracle:
    if callable(settings.method):
        return CustomOracle(problem, settings.method, settings.seed)
    if settings.method in HEURISTICS:
        return ColonyOracle(problem, settings)
    if settings.method == "milp":
        from rassp._methods.milp import MilpOracle

        return MilpOracle(problem, settings)
    return ExactOracle(problem, settings)
