"""A few flights of an instance as a problem of their own, behind the end of a frozen plan."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rassp._model.costs import FREE
from rassp._model.flight import without_costs
from rassp._model.instance import Instance, subset
from rassp._util.types import Plan


class Carried(NamedTuple):
    """A frozen flight, with a window that also stands for the flights dropped ahead of it."""

    flight: int
    runway: int
    earliest: int
    latest: int


class Part:
    """`flights` of `whole` behind `carried`, which are in their order and cost nothing more."""

    def __init__(self, whole: Instance, carried: Sequence[Carried], flights: Sequence[int]) -> None:
        self.carried = len(carried)
        self.members = members = [*(each.flight for each in carried), *flights]
        self._local = {flight: index for index, flight in enumerate(members)}
        own = subset(whole, members)
        earliest, latest, labels = own.earliest.copy(), own.latest.copy(), list(own.flights)
        frozen: list[list[int]] = [[] for _ in whole.runway_names]
        for index, each in enumerate(carried):
            earliest[index], latest[index] = each.earliest, each.latest
            labels[index] = replace(without_costs(labels[index]), cost=FREE)
            frozen[each.runway].append(index)
        order = range(len(carried) if whole.layout else 0)
        rules = replace(own.rules, frozen=frozen, frozen_order=order)
        self.instance = own.replace(earliest=earliest, latest=latest, flights=labels, rules=rules)

    def local(self, plan: Plan) -> Plan:
        """A plan of the whole's flights, cut down to this part and in its indices."""

        def kept(flights: Sequence[int]) -> tuple[int, ...]:
            return tuple(self._local[j] for j in flights if j in self._local)

        return Plan(tuple(map(kept, plan.sequences)), kept(plan.order))

    def added(self, plan: Plan) -> Plan:
        """What a plan of this part adds to the carried flights, in the whole's indices."""

        def new(flights: Sequence[int]) -> tuple[int, ...]:
            return tuple(self.members[j] for j in flights if j >= self.carried)

        return Plan(tuple(map(new, plan.sequences)), new(plan.order))
