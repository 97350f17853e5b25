"""The two that stand beside the policies, and that know the true times."""

from dataclasses import replace

import numpy as np

from rassp._model.instance import unchecked
from rassp._model.plan_checks import runways_of
from rassp._model.problem import Problem
from rassp._operations.simulation.first_come import first_come
from rassp._operations.simulation.rolling import Flown, refuse_stranded
from rassp._operations.simulation.schedule import Schedule
from rassp._solver.quick import QuickSearch, cheapest_times
from rassp._util.types import Ints, Plan

_EFFORT_A_FLIGHT = 4


def true_problem(schedule: Schedule, truth: Ints) -> Problem:
    """The day as it came, with places in the queue that still go by the first estimates."""
    ready, rules = truth[:, None] + schedule.offsets, schedule.instance.rules
    rules = replace(rules, deadline_extensions={})
    instance = unchecked(schedule.instance, earliest=ready, latest=ready, rules=rules)
    return Problem(instance, schedule.precedence)


def controlled(problem: Problem) -> Flown:
    """Flights as they truly turn up. An emergency goes ahead of all that have not yet gone."""
    coming = problem.on_time.min(axis=1)
    keys, plan = coming.copy(), first_come(problem)
    emergencies = sorted(problem.instance.rules.emergencies, key=coming.__getitem__)
    for flight in emergencies:
        passed = problem.times(plan, problem.on_time) >= coming[flight]
        passed[emergencies] = False
        keys[passed] = np.maximum(keys[passed], coming[flight] + 1)
        plan = first_come(problem, keys)
    return _flown(problem, plan)


def best_in_hindsight(problem: Problem, seed: int) -> Flown:
    effort = _EFFORT_A_FLIGHT * problem.count
    found = QuickSearch(seed).least_cost(problem, first_come(problem), effort)
    return _flown(found.problem, found.plan)._replace(proven=found.proven)


def _flown(problem: Problem, plan: Plan) -> Flown:
    times = cheapest_times(problem, plan, problem.times(plan, problem.on_time))
    refuse_stranded(problem, np.ones(problem.count, dtype=bool), times)
    unchanged = np.zeros(problem.count, dtype=np.int64)
    return Flown(runways_of(plan.sequences), times + problem.origin, unchanged)
