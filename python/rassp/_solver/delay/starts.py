"""The plan that a search starts from, and keeps unless it finds a cheaper one."""

import numpy as np

from rassp._model.problem import BARRED, Problem, as_plan
from rassp._util.types import Plan


def start_plan(problem: Problem, previous: Plan | None) -> Plan:
    """`previous`, a plan of some of the flights, with the others put in by their ready times."""
    if previous is None:
        return problem.first_come_first_served()
    ready, keys = problem.on_time.copy(), problem.on_time.min(axis=1)
    for runway, sequence in enumerate(previous.sequences):
        kept = [flight for flight in sequence if problem.allowed[flight, runway]]
        ready[np.ix_(kept, np.arange(problem.runways) != runway)] = BARRED
    known = list(previous.order)
    keys[known] = np.maximum.accumulate(keys[known])
    # Flights with equal keys keep the previous order.
    places = np.full(problem.count, problem.count)
    places[known] = np.arange(len(known))
    return as_plan(problem.core.first_come_first_served(ready, np.lexsort((places, keys))))
