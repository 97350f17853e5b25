"""How each policy turns an outlook into a plan."""

from rassp._model.criteria import CRITERIA
from rassp._model.simulation import FCFS
from rassp._operations.simulation.first_come import first_come
from rassp._operations.simulation.outlook import Outlook
from rassp._operations.simulation.untimed import Untimed
from rassp._solver.quick import QuickSearch
from rassp._util.types import Plan

POLICIES = (FCFS, *CRITERIA)


class Policy:
    def __init__(self, name: str, seed: int) -> None:
        self._criterion = next((each for each in CRITERIA.values() if each.name == name), None)
        self._search = QuickSearch(seed)

    def plan(self, outlook: Outlook) -> Plan:
        criterion, problem, search = self._criterion, outlook.problem, self._search
        has_no_choice = problem.allowed[outlook.frozen :].sum() == 1
        if criterion is None or has_no_choice:
            return first_come(problem)
        # A step that brings many new flights has more to find.
        last, effort = outlook.last_plan(), 1 + outlook.new
        if criterion.sampled:
            return search.least_mean_cost(problem, last, outlook.sample, effort)
        if criterion.counts_cost:
            return search.least_cost(problem, last, effort).plan
        # This search is the dearest by far, so it waits for a step at which its plan can count.
        if not outlook.may_freeze(last):
            return last
        part = Untimed(outlook, last)
        return part.restored(search.least_makespan(part.problem, criterion, part.start, effort))
