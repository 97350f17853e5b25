"""Checks that a user's sequences and order are a plan, and obey the rules on order."""

from collections.abc import Sequence
from itertools import chain, pairwise

import numpy as np

from rassp._model.instance import Instance
from rassp._model.links import Links
from rassp._util.checks import listed, whole_number
from rassp._util.errors import InputError
from rassp._util.types import Ints, Mask, Plan, Sequences


def runways_of(sequences: Sequences) -> Ints:
    """Each flight's runway."""
    runway_of = [0] * sum(map(len, sequences))
    for runway, sequence in enumerate(sequences):
        for flight in sequence:
            runway_of[flight] = runway
    return np.array(runway_of, dtype=np.int64)


def in_order_of_time(plan: Plan, times: Sequence[int]) -> tuple[int, ...]:
    """All flights in one order. Those that go in the same second keep the plan's."""
    time_of = dict(enumerate(times))
    return tuple(sorted(plan.order or chain(*plan.sequences), key=lambda j: time_of.get(j, 0)))


def checked_sequences(
    instance: Instance, allowed: Mask, precedence: Ints, sequences: object
) -> Sequences:
    flights, names = instance.flights, instance.runway_names
    plan = tuple(
        _indices(instance, "the plan", listed("a runway's sequence", sequence))
        for sequence in listed("the plan", sequences)
    )
    if len(plan) != instance.runways:
        raise InputError(f"the plan has {len(plan)} sequences for {instance.runways} runways")
    _require_each_once(instance, "the plan", tuple(chain(*plan)))
    first, last = precedence.T.tolist()
    for runway, sequence in enumerate(plan):
        furthest_back = None
        for flight in sequence:
            if not allowed[flight, runway]:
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
    return plan


def checked_order(
    instance: Instance, links: Links, sequences: Sequences, given: object
) -> tuple[int, ...]:
    flights = instance.flights
    order = _indices(instance, "the order", listed("the order", given))
    _require_each_once(instance, "the order", order)
    place = np.argsort(order)
    for name, sequence in zip(instance.runway_names, sequences, strict=True):
        for ahead, behind in pairwise(sequence):
            if place[behind] < place[ahead]:
                raise InputError(
                    f"the order puts flight {flights[behind]} ahead of flight {flights[ahead]}, "
                    f"and the sequence of runway {name} behind it"
                )
    runway_of, waiting = runways_of(sequences), np.ones(len(order), dtype=bool)
    for frozen in instance.rules.frozen_order if links.between else ():
        waiting[frozen] = False
        early = np.flatnonzero(waiting & (place < place[frozen]))
        related = links.gaps((early, runway_of[early]), (frozen, int(runway_of[frozen]))) >= 0
        for flight in early[related][:1]:
            raise InputError(
                f"the order puts flight {flights[flight]} ahead of flight {flights[frozen]}, "
                "which the frozen order forbids"
            )
    return order


def _indices(instance: Instance, name: str, values: list[object]) -> tuple[int, ...]:
    last = len(instance.flights) - 1
    return tuple(
        j
        if type(j) is int and 0 <= j <= last
        else whole_number(f"a flight index in {name}", j, 0, last)
        for j in values
    )


def _require_each_once(instance: Instance, name: str, flights: tuple[int, ...]) -> None:
    uses = np.bincount(np.array(flights, dtype=np.int64), minlength=len(instance.flights))
    for flight in np.flatnonzero(uses != 1)[:1]:
        fault = f"appears {uses[flight]} times in" if uses[flight] else "is missing from"
        raise InputError(f"flight {instance.flights[flight]} {fault} {name}")
