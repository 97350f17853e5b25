"""An earlier plan in the terms of an updated list: its flights, runways and time axis."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from rassp._model.flight import Flight, shifted
from rassp._model.instance import Instance
from rassp._model.result import Result
from rassp._operations.joint_separations import joint_separations
from rassp._operations.matching import matched_flights, matched_runways, time_shift
from rassp._util.types import Ints, Sequences
from rassp._util.wording import key


@dataclass(frozen=True)
class Earlier:
    instance: Instance
    """The updated list, and after it the flights that have gone and that it no longer holds."""
    sequences: Sequences
    order: tuple[int, ...]
    times: dict[int, int]
    """The planned time of each flight in `sequences`."""
    earliest: Ints
    """The windows as they were. A flight or runway that is new has its present ones."""
    latest: Ints
    emergencies: frozenset[int]
    cancelled: tuple[tuple[Flight, int], ...]
    """Flights that are no longer listed and had not gone, with their planned times."""
    unlisted: tuple[Flight, ...]
    """Flights that are no longer listed but had gone."""
    aircraft: dict[int, str]
    """The earlier type of each flight that now has another."""
    respaced: bool
    """Whether two flights that kept their types need another separation than they did."""
    replanned: bool
    """Whether it was a re-plan itself, and so may have moved ready times up."""


def earlier_plan(previous: Result, updated: Instance, now: int) -> Earlier:
    old = previous.instance
    runways, shift = matched_runways(old, updated), time_shift(old, updated)
    index = matched_flights(old, updated, shift)
    times = [time + shift for time in previous.times]
    unlisted = [i for i in range(len(times)) if i not in index]
    gone = [i for i in unlisted if times[i] < now]
    # A runway that the previous plan lacked takes the times of its first.
    columns = [runways.index(r) if r in runways else 0 for r in range(updated.runways)]
    earliest, latest = old.earliest[:, columns] + shift, old.latest[:, columns] + shift
    types = {j: (old.flights[i].type, updated.flights[j].type) for i, j in index.items()}
    aircraft = {j: was for j, (was, new) in types.items() if was and new and key(was) != key(new)}
    respaced = _differ_in_separation(
        old, updated, {i: j for i, j in index.items() if j not in aircraft}
    )
    instance = updated
    if gone:
        table, classes = joint_separations(old, updated, index, gone)
        instance = updated.replace(
            earliest=np.concatenate([updated.earliest, earliest[gone]]),
            latest=np.concatenate([updated.latest, latest[gone]]),
            separation=table,
            classes=classes,
            flights=[*updated.flights, *(shifted(old.flights[i], shift) for i in gone)],
        )
        index |= {i: place for place, i in enumerate(gone, len(updated.flights))}
    sequences: list[tuple[int, ...]] = [()] * updated.runways
    for runway, sequence in zip(runways, previous.sequences, strict=True):
        sequences[runway] = tuple(index[i] for i in sequence if i in index)
    return Earlier(
        instance=instance,
        sequences=tuple(sequences),
        order=tuple(index[i] for i in previous.order if i in index),
        times={j: times[i] for i, j in index.items()},
        earliest=_over(instance.earliest, earliest, index, runways),
        latest=_over(instance.latest, latest, index, runways),
        emergencies=frozenset(index[i] for i in old.rules.emergencies if i in index),
        cancelled=tuple((old.flights[i], times[i]) for i in unlisted if times[i] >= now),
        unlisted=tuple(old.flights[i] for i in gone),
        aircraft=aircraft,
        respaced=respaced,
        replanned=previous.changes is not None,
    )


def _differ_in_separation(old: Instance, new: Instance, index: dict[int, int]) -> bool:
    pairs = Counter((int(old.classes[i]), int(new.classes[j])) for i, j in index.items())
    was, now = ([pair[side] for pair in pairs] for side in (0, 1))
    differs = old.class_separation[np.ix_(was, was)] != new.class_separation[np.ix_(now, now)]
    # A class of one flight says nothing of two such flights.
    alone = [place for place, count in enumerate(pairs.values()) if count == 1]
    differs[alone, alone] = False
    return bool(differs.any())


def _over(new: Ints, old: Ints, index: dict[int, int], runways: list[int]) -> Ints:
    """`new`, with the old value in every cell that has one."""
    merged = new.copy()
    merged[np.ix_(list(index.values()), runways)] = old[np.ix_(list(index), runways)]
    return merged
