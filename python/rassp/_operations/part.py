"""A few flights of an instance as a problem of their own, behind the ends of frozen sequences."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rassp._model.instance import Instance
from rassp._model.problem import Problem
from rassp._util.types import Ints, Plan, Sequences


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

    def local(self, plan: Sequences) -> Sequences:
        """A plan of the whole's flights, cut down to this part and in its indices."""
        return tuple(tuple(self._local[j] for j in order if j in self._local) for order in plan)

    def added(self, plan: Sequences) -> Sequences:
        """What a plan of this part adds to each runway, in the whole's indices."""
        return tuple(tuple(self._members[j] for j in order if j >= self._carried) for order in plan)

    def carry(self, plan: Sequences, onward: int) -> list[Carried]:
        """All that flights ready from `onward` can feel of `plan`, which is a plan of this part.

        Nothing is approximated, so regrets behind the carried flights are those behind `plan`.
        """
        problem = Problem(self.instance)
        ends = [problem.under_rules(end) for end in (problem.earliest, problem.latest)]
        windows = np.column_stack([problem.on_own_runway(Plan(plan), end) for end in ends])
        members = np.array(self._members)
        carried = []
        for runway, sequence in enumerate(plan):
            flights = members[list(sequence)]
            holds = _holds(self._whole.classes[flights], self._whole.class_separation)
            kept = _end_that_counts(windows[list(sequence)] + problem.origin, holds, onward)
            for flight, window in zip(flights[len(flights) - len(kept) :], kept, strict=True):
                carried.append(Carried(int(flight), runway, *window.tolist()))
        return carried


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
