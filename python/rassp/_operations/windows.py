"""A long list planned window after window, each on top of the frozen ones before it."""

from dataclasses import replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from rassp._model.instance import Instance
from rassp._model.problem import BARRED, Problem
from rassp._model.result import Interrupted, Result, Window
from rassp._operations.pacing import Pacing
from rassp._operations.part import Carried, Part
from rassp._solver import planner
from rassp._solver.settings import Settings
from rassp._util.budget import TimeBudget, within
from rassp._util.errors import InputError
from rassp._util.limits import MAX_FLIGHTS, MAX_HORIZON
from rassp._util.types import Plan, Sequences

_GRACE = 0.1
"""Seconds past the time limit in which windows are still filled in one by one."""

_EVALUATION_SECONDS = 0.25


class _Slot(NamedTuple):
    start: int
    end: int
    flights: list[int]
    """In first-come order, so that a limit on overtaking counts as it does in the whole."""


class _Step(NamedTuple):
    window: Window
    added: Sequences
    carried: list[Carried]
    """What the next window stands on."""


def plan_windows(instance: Instance, settings: Settings, previous: Plan | None = None) -> Result:
    """Plans by `settings.window`. The tie-break changes `previous` least."""
    assert settings.window is not None
    day = _Day(instance, settings, _slots(instance, settings.window))
    try:
        day.plan(previous)
        return day.result(within(settings.budget, _EVALUATION_SECONDS))
    except KeyboardInterrupt:
        raise Interrupted(day.result(TimeBudget(0))) from None


def _slots(instance: Instance, length: int) -> list[_Slot]:
    """The windows that hold a flight. Frozen flights are in none, and emergencies in the first."""
    if length > MAX_HORIZON:
        raise InputError(f"window is {length:,} s, past the limit of {MAX_HORIZON:,} s")
    problem, rules = Problem(instance), instance.rules
    first_ready = np.where(problem.allowed, problem.earliest, BARRED).min(axis=1) + problem.origin
    frozen, emergencies = set(chain(*rules.frozen)), set(rules.emergencies)
    members: dict[int, list[int]] = {}
    for flight in problem.first_come.tolist():
        if flight not in frozen:
            start = int(first_ready[flight]) // length * length
            if flight in emergencies:
                start = next(iter(members), start)
            members.setdefault(start, []).append(flight)
    if (most := max(map(len, members.values()), default=0)) > MAX_FLIGHTS:
        raise InputError(
            f"a window holds {most:,} flights, past the limit of {MAX_FLIGHTS:,} in one problem: "
            "give a shorter window"
        )
    return [_Slot(start, start + length, flights) for start, flights in members.items()]


class _Day:
    """All progress is in `_steps`, which grows by whole steps, so Ctrl-C can come at any time."""

    def __init__(self, instance: Instance, settings: Settings, slots: list[_Slot]) -> None:
        self._instance = instance
        self._settings = settings
        self._slots = slots
        self._steps: list[_Step] = []
        frozen = tuple(map(tuple, instance.rules.frozen))
        self._frozen = frozen + ((),) * (instance.runways - len(frozen))

    def plan(self, previous: Plan | None) -> None:
        settings = self._settings
        pacing = Pacing(settings.budget, sum(len(slot.flights) for slot in self._slots))
        last_call = TimeBudget(settings.budget.at + _GRACE)
        # A list with no airline at all is left for the planner to refuse.
        has_airlines = _has_airlines(self._instance)
        for slot in self._slots:
            if last_call.passed:
                return
            part = self._part(slot)
            fair = settings.fair and _has_airlines(part.instance) == has_airlines
            own = replace(settings, budget=pacing.next_window(len(slot.flights)), fair=fair)
            try:
                result = planner.plan(
                    part.instance, own, previous and Plan(part.local(previous.sequences))
                )
            except Interrupted as stop:
                self._add(slot, part, stop.result)
                raise
            self._add(slot, part, result)
            pacing.note_end(proven=result.status == "optimal")

    def result(self, budget: TimeBudget) -> Result:
        self._fill_in_the_rest()
        pieces = zip(self._frozen, *(step.added for step in self._steps), strict=True)
        sequences = [list(chain(*runway)) for runway in pieces]
        result = planner.evaluate(self._instance, sequences, self._quiet(budget))
        return replace(result, windows=tuple(step.window for step in self._steps))

    def _fill_in_the_rest(self) -> None:
        """With no time left, the remaining windows become one, served first come, first served."""
        if rest := self._slots[len(self._steps) :]:
            slot = _Slot(rest[0].start, rest[-1].end, [j for s in rest for j in s.flights])
            self._slots = [*self._slots[: len(self._steps)], slot]
            part = self._part(slot)
            plan = Problem(part.instance).first_come_first_served().sequences
            self._add(slot, part, planner.evaluate(part.instance, plan, self._quiet(TimeBudget(0))))

    def _part(self, slot: _Slot) -> Part:
        if self._steps:
            carried = self._steps[-1].carried
        elif frozen := list(chain(*self._frozen)):
            start = Part(self._instance, [], frozen)
            carried = start.carry(start.local(self._frozen), slot.start)
        else:
            carried = []
        return Part(self._instance, carried, slot.flights)

    def _add(self, slot: _Slot, part: Part, result: Result) -> None:
        window = Window(
            start=slot.start,
            end=slot.end,
            flights=tuple(slot.flights),
            regret=result.regret,
            lower_bound=result.lower_bound,
            status=result.status,
        )
        plan = result.sequences
        later = self._slots[len(self._steps) + 1 : len(self._steps) + 2]
        carried = part.carry(plan, later[0].start) if later else []
        self._steps.append(_Step(window, part.added(plan), carried))

    def _quiet(self, budget: TimeBudget) -> Settings:
        return replace(self._settings, budget=budget, progress=None)


def _has_airlines(instance: Instance) -> bool:
    return any(flight.airline for flight in instance.flights)
