"""The separations between the flights of two instances, each of which only knows its own."""

import numpy as np

from rassp._model.instance import Instance
from rassp._util.types import Ints

_UNKNOWN = -1


def joint_separations(
    old: Instance, new: Instance, index: dict[int, int], extra: list[int]
) -> tuple[Ints, Ints]:
    """A table and classes for the flights of `new` and then the `extra` ones of `old`.

    `index` gives the new place of each old flight that is in both. Where neither instance holds
    a pair like the one in question, it gets the longest separation of either.
    """
    new_in_old = _classes_in(old, new, {j: i for i, j in index.items()})
    old_in_new = _classes_in(new, old, index)
    listed = [(True, a, b) for a, b in zip(new.classes.tolist(), new_in_old, strict=True)]
    unlisted = [(False, old_in_new[i], int(old.classes[i])) for i in extra]
    kinds, classes = np.unique(listed + unlisted, axis=0, return_inverse=True)
    by_new, by_old = _looked_up(new, kinds[:, 1]), _looked_up(old, kinds[:, 2])
    table = np.where(by_old == _UNKNOWN, by_new, by_old)
    table[table == _UNKNOWN] = max(old.class_separation.max(), new.class_separation.max(initial=0))
    own = np.flatnonzero(kinds[:, 0])
    table[np.ix_(own, own)] = new.class_separation[np.ix_(kinds[own, 1], kinds[own, 1])]
    return table, classes.ravel()


def _classes_in(other: Instance, instance: Instance, index: dict[int, int]) -> list[int]:
    """For each flight, its class in `other`: by direction and wake category, or as itself."""
    classes = other.classes.tolist()
    by_label = {(f.operation, f.wake): own for f, own in zip(other.flights, classes, strict=True)}
    by_place = {place: classes[there] for place, there in index.items()}
    return [
        by_place.get(place, _UNKNOWN)
        if flight.wake is None
        else by_label.get((flight.operation, flight.wake), _UNKNOWN)
        for place, flight in enumerate(instance.flights)
    ]


def _looked_up(instance: Instance, classes: Ints) -> Ints:
    # The added last row and column are those that `_UNKNOWN` picks as an index.
    table = np.pad(instance.class_separation, (0, 1), constant_values=_UNKNOWN)
    # A class of one flight says nothing of two such flights.
    alone = np.flatnonzero(np.bincount(instance.classes) == 1)
    table[alone, alone] = _UNKNOWN
    return table[np.ix_(classes, classes)]
