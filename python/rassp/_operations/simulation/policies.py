"""How each policy turns estimates into a plan."""

from dataclasses import replace

import numpy as np

from rassp._model.criteria import CRITERIA
from rassp._model.instance import unchecked
from rassp._model.layout import Layout, Runway
from rassp._model.problem import Problem
from rassp._model.simulation import FCFS
from rassp._operations.simulation.first_come import first_come, held_by_closure, next_open
from rassp._operations.simulation.outlook import Outlook
from rassp._solver.quick import QuickSearch
from rassp._util.types import Ints, Plan

POLICIES = (FCFS, *CRITERIA)


class Policy:
    def __init__(self, name: str, seed: int) -> None:
        self._criterion = next((each for each in CRITERIA.values() if each.name == name), None)
        self._search = QuickSearch(seed)

    def plan(self, outlook: Outlook) -> Plan:
        criterion, problem = self._criterion, outlook.problem
        if criterion is None:
            return first_come(problem)
        # A step that brings many new flights has more to find.
        effort = 1 + outlook.new
        if criterion.sampled:
            start = outlook.last_plan(problem)
            return self._search.least_mean_cost(problem, start, outlook.sample, effort)
        if criterion.counts_cost:
            return self._search.least_cost(problem, outlook.last_plan(problem), effort).plan
        untimed = _without_timed_rules(problem, outlook.windows)
        plan = self._search.least_makespan(untimed, criterion, outlook.last_plan(untimed), effort)
        if problem.closures:
            times = problem.times(plan, problem.on_time)
            unforeseen = times > problem.on_own_runway(plan, next_open(problem, problem.on_time))
            if (unforeseen & held_by_closure(problem, plan, times)).any():
                planned = untimed.times(plan, untimed.on_time) + untimed.origin - problem.origin
                return first_come(problem, planned)
        return plan


def _without_timed_rules(problem: Problem, windows: Ints) -> Problem:
    """For the makespan criteria: delay windows that start and end where a flight may go."""
    instance = problem.instance
    earliest, latest = (
        np.where(problem.allowed, next_open(problem, problem.under_rules(ready)), problem.earliest)
        for ready in (problem.earliest + windows[:, :1], problem.earliest + windows[:, 1:])
    )
    untimed = unchecked(
        instance, earliest=earliest + problem.origin, latest=latest + problem.origin
    )
    if problem.closures and (layout := instance.layout):
        usable = {j: np.flatnonzero(row).tolist() for j, row in enumerate(problem.allowed)}
        always_open = Layout(list(map(Runway, layout.names)), layout.between, (), layout.same_route)
        rules = replace(instance.rules, runways=usable)
        untimed = unchecked(untimed, layout=always_open, rules=rules)
    return Problem(untimed, problem.precedence)
