"""The problem that is left at some moment: the past is frozen, and nothing else may go in it."""

from dataclasses import replace
from itertools import chain

import numpy as np

from rassp._model.instance import Instance, allowed_on
from rassp._model.problem import Problem
from rassp._model.rules import Rules
from rassp._model.units import time_label
from rassp._operations.earlier import Earlier
from rassp._operations.part import Part
from rassp._util.errors import InputError
from rassp._util.limits import MAX_TIME
from rassp._util.text import counted
from rassp._util.types import Ints, Mask, Plan, Sequences


def frozen_instance(earlier: Earlier, now: int, horizon: int, notices: list[str]) -> Instance:
    """The updated list, with flights that were planned up to `horizon` frozen."""
    instance = earlier.instance
    gone, frozen = _frozen(earlier, now, horizon)
    rules = _rules_after(earlier, gone, frozen)
    held = _held(instance.with_rules(rules), gone, first_free(instance, now))
    # A flight that has gone keeps the later start that an earlier re-plan gave it.
    floor = np.where(_listed(gone, instance) & only_held(earlier, now), earlier.earliest, held)
    notices = [
        *notices,
        f"{counted(sum(map(len, gone)), 'flight')} had gone by {time_label(instance, now)}, and "
        f"{sum(map(len, frozen)) - sum(map(len, gone)):,} more keep their runway and order",
    ]
    if late := int((held > instance.earliest).any(axis=1).sum()):
        notices.append(
            f"moved the ready time of {counted(late, 'flight')} up to when a runway is free"
        )
    return Instance(
        np.maximum(instance.earliest, floor),
        np.maximum(instance.latest, floor),
        instance.class_separation,
        instance.runway_names,
        classes=instance.classes,
        flights=instance.flights,
        rules=rules,
        clock=instance.clock,
        notices=[*instance.notices, *notices],
    )


def first_free(instance: Instance, now: int) -> Ints:
    """For each runway, the first time that is neither past nor before its opening."""
    return np.array([max(now, instance.rules.opens.get(r, now)) for r in range(instance.runways)])


def only_held(earlier: Earlier, now: int) -> Mask:
    """The cells whose earlier window is the listed one, moved up by an earlier re-plan."""
    instance = earlier.instance
    held: Mask = (
        (instance.earliest < earlier.earliest)
        & (earlier.earliest <= first_free(instance, now))
        & (earlier.latest == np.maximum(instance.latest, earlier.earliest))
    )
    return held


def _frozen(earlier: Earlier, now: int, horizon: int) -> tuple[Sequences, Sequences]:
    """The flights that have gone, and those with the ones that are about to.

    A flight that can no longer use its runway by `horizon` is let go, or it would block it.
    """
    instance = earlier.instance
    allowed = allowed_on(instance)
    free = first_free(instance, now)
    gone, frozen = [], []
    for runway, sequence in enumerate(earlier.sequences):
        ready = instance.earliest[:, runway]
        past = {j for j in sequence if max(earlier.times[j], ready[j]) < now}
        soon = {
            j
            for j in sequence
            if allowed[j, runway] and max(earlier.times[j], ready[j], free[runway]) <= horizon
        }
        gone.append(tuple(j for j in sequence if j in past))
        frozen.append(tuple(j for j in sequence if j in past or j in soon))
    return tuple(gone), tuple(frozen)


def _rules_after(earlier: Earlier, gone: Sequences, frozen: Sequences) -> Rules:
    """The list's rules behind `frozen`. None reaches back to flights that have gone."""
    instance, rules = earlier.instance, earlier.instance.rules
    sequences = [list(sequence) for sequence in frozen]
    runway_of = {j: runway for runway, sequence in enumerate(frozen) for j in sequence}
    for runway, sequence in enumerate(rules.frozen):
        for j in sequence:
            if j not in runway_of:
                sequences[runway].append(j)
            elif runway_of[j] != runway:
                raise InputError(
                    f"flight {instance.flights[j]} has gone on runway "
                    f"{instance.runway_names[runway_of[j]]}, so it cannot be frozen on runway "
                    f"{instance.runway_names[runway]}: mend the updated list's frozen flights"
                )
    allowed = allowed_on(instance)
    if not all(allowed[j, runway] for j, runway in runway_of.items()):
        usable = {j: np.flatnonzero(row).tolist() for j, row in enumerate(allowed) if not row.all()}
        usable |= {j: [runway] for j, runway in runway_of.items()}
        rules = replace(rules, runways=usable, arrivals_only=(), departures_only=())
    # An opening would hold back the flights that have gone too, so `_held` stands in for it.
    opens = {
        r: time for r, time in rules.opens.items() if all(earlier.times[j] >= time for j in gone[r])
    }
    return replace(rules, frozen=sequences, opens=opens)


def _held(instance: Instance, gone: Sequences, free: Ints) -> Ints:
    """The ready times, raised where a flight that has not gone could go before `free`."""
    allowed = allowed_on(instance)
    soonest = np.maximum(instance.earliest, _behind(instance, gone)[instance.classes])
    for runway, time in instance.rules.opens.items():
        soonest[:, runway] = np.maximum(soonest[:, runway], time)
    too_soon = allowed & (soonest < free) & ~_listed(gone, instance)
    # On all runways, as far as the first is free, so that alike runways stay alike.
    floor = np.where(too_soon, free, free.min())
    raised = np.maximum(instance.earliest, floor)
    return np.where(too_soon.any(axis=1, keepdims=True), raised, instance.earliest)


def _behind(instance: Instance, gone: Sequences) -> Ints:
    """The first time that each class may follow `gone`, classes by runways."""
    behind = np.full((len(instance.class_separation), instance.runways), -MAX_TIME)
    if any(gone):
        part = Part(instance, [], list(chain(*gone)))
        problem, plan = Problem(part.instance), part.local(gone)
        times = problem.times(Plan(plan), problem.on_time) + problem.origin
        for runway, sequence in enumerate(gone):
            gaps = instance.class_separation[instance.classes[list(sequence)]]
            ends = times[list(plan[runway]), None] + gaps
            behind[:, runway] = ends.max(axis=0, initial=-MAX_TIME)
    return behind


def _listed(plan: Sequences, instance: Instance) -> Mask:
    """A column that says which flights are in `plan`."""
    return np.isin(np.arange(len(instance.flights)), list(chain(*plan)))[:, None]
