"""Which flight, runway and second of an earlier instance is which in an updated one."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from statistics import median

import numpy as np

from rassp._model.clock import DAY
from rassp._model.instance import Instance
from rassp._util.errors import InputError
from rassp._util.spelling import option

_FURTHEST = DAY // 2
"""A flight of the same id that is further off than this is another day's."""


def matched_runways(old: Instance, new: Instance) -> list[int]:
    """For each old runway, the new one of its name."""
    if missing := [name for name in old.runway_names if name not in new.runway_names]:
        raise InputError(
            f"the previous plan has the runways {', '.join(old.runway_names)}, and the updated "
            f"list lacks {', '.join(missing)}: keep the names, and close a runway with "
            f"{option('opens', ...)} or in the layout"
        )
    return [new.runway_names.index(name) for name in old.runway_names]


def time_shift(old: Instance, new: Instance) -> int:
    """What to add to an old time to put it on the new axis."""
    if old.clock is None or new.clock is None or not old.flights or not new.flights:
        return 0
    before, after = old.clock.origin, new.clock.origin
    if before is not None and after is not None:
        if before.tzinfo is not None and after.tzinfo is not None:
            return round(before.timestamp() - after.timestamp())
        return round((before.replace(tzinfo=None) - after.replace(tzinfo=None)).total_seconds())
    # Without dates, each axis starts at some midnight: take the one that moves flights least.
    old_times, new_times = _first_ready(old), _first_ready(new)
    gaps = [
        new_times[news[-1]] - old_times[olds[-1]] for olds, news in _namesakes(old, new) if news
    ]
    return round(median(gaps or [max(new_times) - max(old_times)]) / DAY) * DAY


def matched_flights(old: Instance, new: Instance, shift: int) -> dict[int, int]:
    """The new index of each old flight that is still listed.

    Id and direction decide. Where those repeat, flights that kept their time and wake category
    pair up first, and the rest go by time.
    """
    old_times, new_times = [time + shift for time in _first_ready(old)], _first_ready(new)
    matches = {}
    for olds, news in _namesakes(old, new):
        unchanged = defaultdict(list)
        for j in reversed(news):
            unchanged[new_times[j], new.flights[j].wake].append(j)
        for i in olds:
            if twins := unchanged.get((old_times[i], old.flights[i].wake)):
                matches[i] = twins.pop()
        taken = {matches[i] for i in olds if i in matches}
        olds, news = [i for i in olds if i not in matches], [j for j in news if j not in taken]
        for a, b in _by_time([old_times[i] for i in olds], [new_times[j] for j in news]):
            matches[olds[a]] = news[b]
    return matches


def _by_time(first: list[int], second: list[int]) -> Iterator[tuple[int, int]]:
    """Pairs of positions in two sorted lists: in order if that fits, or else by nearness."""
    if len(first) > len(second):
        yield from ((a, b) for b, a in _by_time(second, first))
    elif len(first) == len(second) and np.all(abs(np.subtract(first, second)) <= _FURTHEST):
        yield from ((a, a) for a in range(len(first)))
    else:
        free = np.array(second, dtype=float)
        for a, time in enumerate(first):
            b = int(np.argmin(abs(free - time)))
            if abs(free[b] - time) <= _FURTHEST:
                free[b] = np.inf
                yield a, b


def _namesakes(old: Instance, new: Instance) -> Iterator[tuple[list[int], list[int]]]:
    """For each id and direction of `old`, its flights in both instances, in order of time."""
    # A list without ids names its flights by their rows, which move when a row is deleted.
    nameless = all(flight.id == str(flight.row) for flight in (*old.flights, *new.flights))
    groups: defaultdict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, instance in enumerate((old, new)):
        for index in np.argsort(_first_ready(instance), kind="stable").tolist():
            flight = instance.flights[index]
            groups["" if nameless else flight.id.casefold(), flight.operation][side].append(index)
    return (group for group in groups.values() if group[0])


def _first_ready(instance: Instance) -> list[int]:
    return list(instance.earliest.min(axis=1).tolist())
