"""A layout's separations as tables between classes: on one runway, and from runway to runway."""

from collections.abc import Sequence
from itertools import permutations

import numpy as np

from rassp._model.flight import Flight
from rassp._model.instance import Instance
from rassp._model.layout import PAIRS, WAKE, Between
from rassp._util.types import Ints, Mask


class Links:
    """The instance's classes, split by operation and route as far as its layout needs."""

    def __init__(self, instance: Instance) -> None:
        self.classes, self.table = instance.classes, instance.class_separation
        self.between: dict[tuple[int, int], Ints] = {}
        """By the leader's runway and the follower's. Empty if no runway affects another."""
        self.departs: Mask = np.zeros(len(self.table), dtype=bool)
        """For each class. Only known where the layout tells the operations apart."""
        layout = instance.layout
        if layout and instance.flights and (layout.between or layout.changes or layout.same_route):
            routes = self._split(instance.flights, by_route=bool(layout.same_route))
            index = {name: runway for runway, name in enumerate(layout.names)}
            for entry in layout.between:
                for leader, follower in entry.directions:
                    self._raise((index[leader], index[follower]), self._table_of(entry))
            spacing = ((routes[:, None] == routes) & (routes > 0)) * np.asarray(layout.same_route)
            self.table = np.maximum(self.table, spacing)
            for leader_index, follower_index in permutations(range(instance.runways), 2):
                self._raise((leader_index, follower_index), spacing)

    @property
    def longest(self) -> int:
        """The longest separation of all."""
        return max(int(table.max(initial=0)) for table in (self.table, *self.between.values()))

    def gaps(self, leaders: tuple[Ints, Ints], follower: tuple[int, int]) -> Ints:
        """The separation from each of `leaders` to `follower`, all as flights and their runways.

        It is -1 where the two are unrelated.
        """
        (flights, runways), (own, runway) = leaders, (self.classes[follower[0]], follower[1])
        classes = self.classes[flights]
        gaps = np.where(runways == runway, self.table[classes, own], -1)
        for (one, other), table in self.between.items():
            if other == runway:
                related = (runways == one) & (table[classes, own] > 0)
                gaps[related] = table[classes[related], own]
            elif one == runway:
                gaps[(runways == other) & (table[own, classes] > 0) & (gaps < 0)] = 0
        return gaps

    def _split(self, flights: Sequence[Flight], by_route: bool) -> Ints:
        """Splits the classes, and gives each one's route, where 0 is none."""
        numbers = {"": 0}
        kinds: dict[tuple[int, bool, int], int] = {}
        classes = []
        for flight, own in zip(flights, self.classes.tolist(), strict=True):
            name = route_of(flight) if by_route else ""
            kind = own, flight.operation == "departure", numbers.setdefault(name, len(numbers))
            classes.append(kinds.setdefault(kind, len(kinds)))
        whole, departs, routes = np.array(list(kinds), dtype=np.int64).T
        self.classes, self.table = (
            np.array(classes, dtype=np.int64),
            self.table[np.ix_(whole, whole)],
        )
        self.departs = departs.astype(bool)
        return np.asarray(routes)

    def _table_of(self, entry: Between) -> Ints:
        pair_of = 2 * self.departs[:, None] + self.departs
        values = [getattr(entry, pair) for pair in PAIRS]
        table: Ints = np.choose(pair_of, [self.table if v == WAKE else v for v in values])
        return table.astype(np.int64)

    def _raise(self, runways: tuple[int, int], table: Ints) -> None:
        if table.any():
            self.between[runways] = np.maximum(self.between.get(runways, 0), table)


def route_of(flight: Flight) -> str:
    """One spelling of a departure's route. Empty for a flight that has none."""
    named = flight.route is not None and flight.operation != "arrival"
    return "".join(str(flight.route).casefold().split()) if named else ""
