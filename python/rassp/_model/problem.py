"""An instance in the searches' terms: times from zero, and rules as a mask and precedence."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from rassp import _core
from rassp._model.instance import Instance
from rassp._model.rules import allowed_runways, precedence_intervals
from rassp._util.checks import listed, whole_number
from rassp._util.errors import InputError
from rassp._util.limits import MAX_HORIZON
from rassp._util.threads import usable_cores
from rassp._util.types import DelayModel, Floats, Ints, Plan

BARRED = _core.BARRED
"""The ready time of a flight on a runway that it may not use."""


class Problem:
    """Every time here counts from `origin`, the instance's first ready time."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.count, self.runways = instance.earliest.shape
        self.origin = int(instance.earliest.min()) if self.count else 0
        self.earliest: Ints = instance.earliest - self.origin
        self.latest: Ints = instance.latest - self.origin
        rules = instance.rules
        self.allowed = allowed_runways(rules, instance.flights, instance.runway_names)
        self.opens: Ints = np.full(self.runways, -MAX_HORIZON)
        for runway, time in rules.opens.items():
            self.opens[runway] = max(-MAX_HORIZON, time - self.origin)
        first_ready = np.where(self.allowed, self.earliest, BARRED).min(axis=1)
        self.first_come: Ints = np.argsort(first_ready, kind="stable")
        self.precedence = precedence_intervals(rules, self.first_come)
        self.core = _core.Problem(
            instance.classes, instance.class_separation, self.precedence, self.runways, [], [], []
        )
        self.on_time = self.under_rules(self.earliest)

    def under_rules(self, ready: Ints) -> Ints:
        """The first time that each flight may go on each runway, if it is ready at `ready`."""
        return np.where(self.allowed, np.maximum(ready, self.opens), BARRED)

    def first_come_first_served(self) -> Plan:
        return as_plan(self.core.first_come_first_served(self.on_time, self.first_come))

    def on_own_runway(self, plan: Plan, matrix: Ints) -> Ints:
        """Each flight's entry of `matrix` for the runway that `plan` gives it."""
        runway_of = [0] * self.count
        for runway, sequence in enumerate(plan.sequences):
            for flight in sequence:
                runway_of[flight] = runway
        return matrix[np.arange(self.count), np.array(runway_of, dtype=np.int64)]

    def times(self, plan: Plan, ready: Ints) -> Ints:
        """Each flight's time of operation. `ready` is a matrix under the rules."""
        return self.core.times(plan, ready)

    def makespan(self, plan: Plan, ready: Ints) -> int:
        return int(self.times(plan, ready).max()) if self.count else 0

    def windows(self, model: DelayModel) -> _core.Windows:
        """The delay windows, for the core to draw scenarios from."""
        return self._windows(self.earliest, self.latest, model)

    def replay(
        self,
        plans: Sequence[Plan],
        model: DelayModel,
        count: int,
        seed: int,
        threads: int | None,
        actual: Ints | None = None,
    ) -> tuple[Ints, Floats]:
        """Finish times on the instance's axis and mean waiting, scenarios by plans.

        A last column is for a controller who serves flights as they turn up. `actual`, flights by
        runways on the instance's axis, replaces the random scenarios.
        """
        if actual is None:
            windows = self.windows(model)
        else:
            count, ready = 1, actual - self.origin
            windows = self._windows(ready, ready, model)
        workers = _core.Workers(threads or usable_cores())
        (finish, waiting), interrupt = _core.replay(self.core, windows, plans, count, seed, workers)
        if interrupt:
            raise interrupt
        return np.reshape(finish, (count, -1)) + self.origin, np.reshape(waiting, (count, -1))

    def _windows(self, earliest: Ints, latest: Ints, model: DelayModel) -> _core.Windows:
        first, last = (np.where(self.allowed, ends, BARRED) for ends in (earliest, latest))
        return _core.Windows(self.core, first, last, self.opens, model == "shared")

    def checked_plan(self, sequences: object) -> Plan:
        """`sequences` as a plan, if it holds every flight once and obeys the rules."""
        flights, names = self.instance.flights, self.instance.runway_names
        plan = tuple(
            tuple(
                whole_number("a flight index in the plan", flight, 0, self.count - 1)
                for flight in listed("a runway's sequence", sequence)
            )
            for sequence in listed("the plan", sequences)
        )
        if len(plan) != self.runways:
            raise InputError(f"the plan has {len(plan)} sequences for {self.runways} runways")
        uses = np.bincount(np.fromiter(chain(*plan), dtype=np.int64), minlength=self.count)
        for flight in np.flatnonzero(uses != 1)[:1]:
            fault = f"appears {uses[flight]} times in" if uses[flight] else "is missing from"
            raise InputError(f"flight {flights[flight]} {fault} the plan")
        first, last = self.precedence.T.tolist()
        for runway, sequence in enumerate(plan):
            furthest_back = None
            for flight in sequence:
                if not self.allowed[flight, runway]:
                    raise InputError(
                        f"the plan puts flight {flights[flight]} on runway {names[runway]}, "
                        "which the rules do not let it use"
                    )
                if furthest_back is not None and last[flight] < first[furthest_back]:
                    raise InputError(
                        f"the plan puts flight {flights[furthest_back]} ahead of flight "
                        f"{flights[flight]} on runway {names[runway]}, which the rules forbid"
                    )
                if furthest_back is None or first[flight] > first[furthest_back]:
                    furthest_back = flight
        return Plan(plan)


def as_plan(lists: tuple[Sequence[Sequence[int]], Sequence[int]]) -> Plan:
    return Plan(tuple(map(tuple, lists[0])), tuple(lists[1]))
