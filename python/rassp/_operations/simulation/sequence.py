"""The state of an arrival manager: which flights are free, frozen or gone."""

import numpy as np

from rassp._model.links import Links
from rassp._operations.simulation.schedule import Schedule
from rassp._util.types import Ints, Mask


class Sequence:
    """The arrays have an entry for each flight of the day. Times are on the instance's axis."""

    def __init__(self, schedule: Schedule) -> None:
        count, runways = schedule.allowed.shape
        self._places = schedule.precedence[:, 0]
        self._longest_separation = Links(schedule.instance).longest
        self._last_place_gone = np.full(runways, self._places.min())
        self.runways = np.full(count, -1)
        self.frozen: list[int] = []
        """In their order. A flight that has gone stays as long as its wake counts."""
        self.free: list[int] = []
        """As last planned, and then the new ones."""
        self.times = np.zeros(count, dtype=np.int64)
        """When each went, or else was to go as it was frozen."""
        self.not_before: Ints = np.zeros(count, dtype=np.int64)
        self.gone = np.zeros(count, dtype=bool)
        self.changes = np.zeros(count, dtype=np.int64)

    @property
    def members(self) -> Ints:
        """The flights of a step's problem."""
        return np.array([*self.frozen, *self.free], dtype=np.int64)

    @property
    def is_idle(self) -> bool:
        return not self.free and bool(self.gone[self.frozen].all())

    def last_places(self) -> Ints:
        """For each runway, the last place in the queue of any flight that is settled on it."""
        last = self._last_place_gone.copy()
        np.maximum.at(last, self.runways[self.frozen], self._places[self.frozen])
        return last

    def admit(self, flights: list[int], now: int) -> None:
        self.free += flights
        self.not_before[self.free] = now

    def adopt(self, order: Ints, runways: Ints) -> None:
        """A new plan for the free flights: their order, and the runway of each in that order."""
        before = np.array(self.free)
        last_runways = self.runways[order]
        self.changes[order[(last_runways >= 0) & (last_runways != runways)]] += 1
        stays = np.zeros(len(self.runways), dtype=bool)
        stays[order[last_runways == runways]] = True
        self.runways[order] = runways
        old, new = (self._by_runway(flights[stays[flights]]) for flights in (before, order))
        self.changes[new[old != new]] += 1
        self.free = order.tolist()

    def freeze(self, times: Ints, holds: Ints) -> None:
        """The first free flights, one for each of `times`. None will go before its hold."""
        flights, self.free = self.free[: len(times)], self.free[len(times) :]
        self.frozen += flights
        self.times[flights] = times
        self.not_before[flights] = np.maximum(self.not_before[flights], holds)

    def thaw(self, which: Mask, now: int) -> None:
        """Frees those of the frozen flights."""
        frozen = np.array(self.frozen)
        self.frozen, self.free = frozen[~which].tolist(), [*frozen[which].tolist(), *self.free]
        self.not_before[self.free] = now

    def let_go(self, times: Ints, now: int) -> None:
        """`times` are those of the first frozen flights. Any that is past rests on no estimate."""
        past = times <= now
        timed = np.array(self.frozen[: len(times)], dtype=np.int64)
        flights, waiting = timed[past], timed[~past]
        # Or one that waits out a closure could slip ahead of it, once its leader is forgotten.
        self.not_before[waiting] = np.maximum(self.not_before[waiting], now)
        self.gone[flights] = True
        self.times[flights] = self.not_before[flights] = times[past]
        np.maximum.at(self._last_place_gone, self.runways[flights], self._places[flights])
        clear = set(flights[times[past] + self._longest_separation <= now].tolist())
        self.frozen = [flight for flight in self.frozen if flight not in clear]

    def _by_runway(self, flights: Ints) -> Ints:
        return flights[np.argsort(self.runways[flights], kind="stable")]
