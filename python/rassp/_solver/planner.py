"""The way into the solver: an instance and settings in, and a result out."""

from dataclasses import replace
from types import ModuleType

from rassp._model.instance import Instance, with_notices
from rassp._model.problem import Problem
from rassp._model.result import Result
from rassp._solver.refusals import check_method, suited
from rassp._solver.settings import Settings
from rassp._util.types import Plan

_ORDER_ASSUMED = (
    "the runways affect each other and the plan has no order between them, so flights on "
    "different runways go as they become ready"
)


def plan(instance: Instance, settings: Settings, previous: Plan | None = None) -> Result:
    """Solves `instance`. Among equal plans it stays near `previous`, a plan of some flights."""
    problem = Problem(suited(instance, settings.criterion))
    check_method(problem, settings)
    result: Result = _search_for(settings).plan(problem, settings, previous)
    return result


def evaluate(
    instance: Instance, sequences: object, settings: Settings, order: object = None
) -> Result:
    """The figures of a given plan."""
    problem = Problem(suited(instance, settings.criterion))
    given = problem.checked_plan(sequences, order)
    result: Result = _search_for(settings).evaluate(problem, settings, given)
    if problem.is_dependent and order is None:
        return replace(result, instance=with_notices(result.instance, [_ORDER_ASSUMED]))
    return result


def _search_for(settings: Settings) -> ModuleType:
    """Each has a `plan` and an `evaluate`, and is loaded on first use."""
    if settings.criterion.sampled:
        from rassp._solver.delay import expected

        return expected
    if settings.criterion.counts_cost:
        from rassp._solver.delay import planner

        return planner
    from rassp._solver import makespan

    return makespan
