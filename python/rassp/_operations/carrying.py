"""All that later flights can feel of a window's plan: the state of a rolling horizon."""

import numpy as np

from rassp._model.plan_checks import runways_of
from rassp._model.problem import Problem
from rassp._operations.part import Carried, Part
from rassp._util.types import Ints, Plan


class Carrier:
    """Each method takes a plan of a part, and the time from which later flights are ready."""

    def __init__(self, whole: Problem) -> None:
        self._links, self._is_dependent = whole.links, whole.is_dependent
        self._longest = whole.links.longest

    def windows(self, part: Part, plan: Plan, onward: int) -> list[Carried]:
        """For the makespan. Regrets behind the carried flights are exactly those behind `plan`."""
        problem = Problem(part.instance)
        ends = [problem.under_rules(end) for end in (problem.earliest, problem.latest)]
        windows = np.column_stack([problem.on_own_runway(plan, end) for end in ends])
        windows += problem.origin
        if self._is_dependent:
            order = np.array(plan.order, dtype=np.int64)
            felt = windows[order, 1] + _linked_holds(problem, plan) + self._longest > onward
            return _carried(part, plan, order[np.logical_or.accumulate(felt)], windows)
        carried, classes = [], self._links.classes[part.members]
        for sequence in plan.sequences:
            flights = np.array(sequence, dtype=np.int64)
            holds = _holds(classes[flights], self._links.table)
            kept = _end_that_counts(windows[flights], holds, onward)
            flights = flights[len(flights) - len(kept) :]
            windows[flights] = kept
            carried += _carried(part, plan, flights, windows)
        return carried

    def times(self, part: Part, plan: Plan, times: Ints, onward: int) -> list[Carried]:
        """For costs. Flights are pinned to `times`, which is exact when all are on time.

        From there, each may be as late as it may be from its ready time.
        """
        latest = times + (part.instance.latest - part.instance.earliest).max(axis=1)
        order = np.array(plan.order, dtype=np.int64)
        felt = latest[order] + self._longest > onward
        return _carried(part, plan, order[felt], np.column_stack([times, latest]))


def _carried(part: Part, plan: Plan, flights: Ints, windows: Ints) -> list[Carried]:
    runways = runways_of(plan.sequences).tolist()
    return [Carried(part.members[j], runways[j], *windows[j].tolist()) for j in flights.tolist()]


def _linked_holds(problem: Problem, plan: Plan) -> Ints:
    """For each flight of the order, the longest chain of separations to a later one."""
    order = np.array(plan.order, dtype=np.int64)
    runways, holds = runways_of(plan.sequences)[order], np.zeros(len(order), dtype=np.int64)
    for place in range(len(order) - 1, 0, -1):
        follower = int(order[place]), int(runways[place])
        gaps = problem.links.gaps((order[:place], runways[:place]), follower)
        np.maximum(holds[:place], gaps + holds[place], out=holds[:place], where=gaps >= 0)
    return holds


def _holds(classes: Ints, table: Ints) -> Ints:
    """For each flight of a sequence, the longest chain of separations to whatever comes next.

    There is a column for a further flight of each class, and a last one for the sequence's end.
    """
    holds = np.pad(table[classes], ((0, 0), (0, 1)))
    # Of the later flights of a class, the nearest has the longest chains.
    nearest: dict[int, int] = {}
    for position, own in reversed(list(enumerate(classes.tolist()))):
        if nearest:
            chains = table[own, list(nearest), None] + holds[list(nearest.values())]
            holds[position] = np.maximum(holds[position], chains.max(axis=0))
        nearest[own] = position
    return holds


def _end_that_counts(windows: Ints, holds: Ints, onward: int) -> Ints:
    """The windows of a sequence's last flights, of which the first stands for all before it.

    Flights whose holds differ by a constant act as one flight, that much sooner or later.
    """
    felt = np.flatnonzero(windows[:, 1] + holds.max(axis=1) > onward)
    if not len(felt):
        return windows[:0]
    shapes = holds[felt] - holds[felt, -1:]
    merged = felt[np.logical_and.accumulate((shapes == shapes[0]).all(axis=1))]
    first = merged[-1]
    window = (windows[merged] + holds[merged, -1:] - holds[first, -1]).max(axis=0)
    return np.vstack([window, windows[first + 1 :]])
