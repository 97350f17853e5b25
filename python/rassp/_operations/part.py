"""A few flights of an instance as a problem of their own, behind the ends of frozen sequences."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rassp._instance import Instance
from rassp._problem import Problem
from rassp._types import Ints, Plan


class Carried(NamedTuple):
    """A frozen flight, with a window that also stands for the flights dropped ahead of it."""

    flight: int
    runway: int
    earliest: int
    latest: int


class Part:
    """`flights` of `whole` behind `carried`. Each runway's carried flights are in their order."""

    def __init__(self, whole: Instance, carried: Sequence[Carried], flights: Sequence[int]) -> None:
        self._whole = whole
        self._carried = len(carried)
        self._members = members = [*(each.flight for each in carried), *flights]
        self._local = {flight: index for index, flight in enumerate(members)}
        earliest, latest = whole.earliest[members], whole.latest[members]
        frozen: list[list[int]] = [[] for _ in whole.runway_names]
        for index, each in enumerate(carried):
            earliest[index], latest[index] = each.earliest, each.latest
            frozen[each.runway].append(index)
        usable = whole.rules.runways
        rules = replace(
            whole.rules,
            runways={self._local[flight]: usable[flight] for flight in flights if flight in usable},
            frozen=frozen,
            emergencies=[self._local[j] for j in whole.rules.emergencies if j in self._local],
        )
        used, classes = np.unique(whole.classes[members], return_inverse=True)
        self.instance = Instance(
            earliest,
            latest,
            whole.class_separation[np.ix_(used, used)],
            whole.runway_names,
            classes=classes,
            flights=[whole.flights[flight] for flight in members],
            rules=rules,
            clock=whole.clock,
        )

    def local(self, plan: Plan) -> Plan:
        """A plan of the whole's flights, cut down to this part and in its indices."""
        return tuple(tuple(self._local[j] for j in order if j in self._local) for order in plan)

    def added(self, plan: Plan) -> Plan:
        """What a plan of this part adds to each runway, in the whole's indices."""
        return tuple(tuple(self._members[j] for j in order if j >= self._carried) for order in plan)

    def carry(self, plan: Plan, onward: int) -> list[Carried]:
        """All that flights ready from `onward` can feel of `plan`, which is a plan of this part."""
        problem = Problem(self.instance)
        ends = [problem.under_rules(end) for end in (problem.earliest, problem.latest)]
        ready = np.array([problem.on_own_runway(plan, end) for end in ends]) + problem.origin
        times = np.array([problem.times(plan, end) for end in ends]) + problem.origin
        classes, table = self._whole.classes[self._members], self._whole.class_separation
        reach, tails = table[classes].max(axis=1), problem.tails(plan)
        carried = []
        for runway, sequence in enumerate(plan):
            order = np.array(sequence, dtype=np.int64)
            kept = np.zeros(len(order), dtype=bool)
            kept[list(_unshielded(classes[order], tails[order], reach[order]))] = True
            kept &= (times[1] + reach)[order] > onward
            for position in np.flatnonzero(kept):
                flight, dropped = order[position], order[:position][~kept[:position]]
                pushed = times[:, dropped] + table[classes[dropped], classes[flight]]
                first, last = np.column_stack([ready[:, flight], pushed]).max(axis=1).tolist()
                carried.append(Carried(self._members[flight], runway, first, last))
        return carried


def _unshielded(classes: Ints, tails: Ints, reach: Ints) -> Iterator[int]:
    """The positions in a sequence whose separations can bind a flight that is added behind it.

    A flight is shielded by a later one of its class, or by a tail as long as its longest
    separation, its `reach`. The last flight always counts, as nothing may go before it.
    """
    _, from_end = np.unique(classes[::-1], return_index=True)
    for position in len(classes) - 1 - from_end:
        if position == len(classes) - 1 or tails[position] < reach[position]:
            yield position
