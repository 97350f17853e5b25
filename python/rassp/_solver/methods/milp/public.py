"""`rassp.milp_model`: the model itself, for researchers to extend."""

from typing import Any

from rassp._model.instance import Instance
from rassp._model.problem import Problem
from rassp._solver.methods.exact import ExactOracle
from rassp._solver.methods.milp.attempt import PYOMO
from rassp._solver.methods.milp.formulation import MAX_PAIRS, every_plan, fits
from rassp._solver.regret.oracle import Subproblem
from rassp._solver.regret.scenarios import OneLate
from rassp._solver.settings import Settings, checked_settings
from rassp._util.errors import InputError
from rassp._util.types import CriterionName, DelayModel, Ints


def milp_model(
    instance: Instance,
    criterion: CriterionName = "regret",
    delay_model: DelayModel = "shared",
    time_limit: float | None = 60,
) -> Any:
    """A Pyomo model whose optimum is the least regret, or the least makespan of `criterion`.

    Once it is solved, `model.sequences()` gives its plan. `time_limit` is for the exact search,
    which under `regret` first has to find the best in hindsight of every scenario.
    """
    settings = checked_settings(criterion=criterion, delay_model=delay_model, time_limit=time_limit)
    problem = _checked_problem(instance)
    if criterion == "regret":
        ready, origin = _regret_cuts(problem, settings), 0
    else:
        times = problem.earliest if criterion == "nominal" else problem.latest
        ready, origin = problem.under_rules(times), problem.origin
    data = every_plan(problem, ready)
    with PYOMO:
        from rassp._solver.methods.milp.model import build

        model = build(data)
    model.origin = origin + data.origin
    model.objective.expr += model.origin
    return model


def _checked_problem(instance: object) -> Problem:
    if not isinstance(instance, Instance):
        raise InputError(f"milp_model takes an Instance, not {instance!r}: get one from rassp.read")
    problem = Problem(instance)
    if not problem.count:
        raise InputError("the instance has no flights, so there is nothing to model")
    if not fits(problem):
        raise InputError(
            f"{problem.count:,} flights squared, times {problem.runways} runways, is past the "
            f"model's limit of {MAX_PAIRS:,}: model a shorter stretch of time"
        )
    return problem


def _regret_cuts(problem: Problem, settings: Settings) -> Ints:
    """The ready matrix under which every plan's makespan is its regret."""
    known, oracle = OneLate(problem, settings.delay_model), ExactOracle(problem, settings)
    known.observe(problem.first_come_first_served())
    for scenario in range(len(known.low)):
        effort = 1
        while (low := int(known.low[scenario])) < (high := int(known.high[scenario])):
            if settings.budget.passed:
                raise InputError(
                    "the best in hindsight of some scenario is still unproven, so the model's "
                    "optimum would not be the least regret: give a longer time_limit"
                )
            question = Subproblem(known.ready(scenario), known.witness[scenario], low, high)
            [answer] = oracle.solve([question], effort, settings.budget)
            known.observe(answer.plan)
            known.raise_low(scenario, answer.lower_bound)
            effort *= 4
    return known.cuts(known.high)
