"""A planning problem: flights, their delay windows, separations and rules."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rassp._model.classes import classes_of_matrix, merged_classes
from rassp._model.clock import Clock
from rassp._model.flight import Flight
from rassp._model.rules import Rules, checked_rules
from rassp._util.checks import listed, rectangular, whole_number, whole_seconds
from rassp._util.errors import InputError
from rassp._util.limits import MAX_FLIGHTS, MAX_HORIZON, MAX_RUNWAYS
from rassp._util.public import public
from rassp._util.types import Ints


@public
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Instance:
    """Flights that each become ready at an unknown time between `earliest` and `latest`.

    Times are whole seconds, flights by runways, or one a flight with `runways` as a count or a
    list of names. `separation[i][j]` must pass between i and any later j on its runway; the
    diagonal is ignored. With `classes`, which gives each flight's class, `separation` is a table
    between classes instead, and its diagonal holds between two flights of one class.
    """

    earliest: Ints
    latest: Ints
    classes: Ints
    class_separation: Ints
    runway_names: tuple[str, ...]
    flights: tuple[Flight, ...]
    rules: Rules
    clock: Clock | None
    notices: tuple[str, ...]
    """What the reader assumed or left out."""

    def __init__(
        self,
        earliest: ArrayLike,
        latest: ArrayLike,
        separation: ArrayLike,
        runways: int | Sequence[str] | None = None,
        *,
        classes: ArrayLike | None = None,
        flights: Sequence[Flight] | None = None,
        rules: Rules | None = None,
        clock: Clock | None = None,
        notices: Sequence[str] = (),
    ) -> None:
        first, last = rectangular("earliest", earliest), rectangular("latest", latest)
        names = _runway_names(runways, first.shape, last.shape)
        labels = _labels(flights, len(first))
        windows = _windows(first, last, labels, names)
        groups, table = _separations(separation, classes, labels)
        rules = checked_rules(Rules() if rules is None else rules, labels, names)
        _check_horizon(*windows, groups, table, rules)
        if not isinstance(clock, Clock | None):
            raise InputError(f"clock must be another instance's clock, not {clock!r}")
        values = (
            *windows,
            groups,
            table,
            names,
            labels,
            rules,
            clock,
            tuple(listed("notices", notices)),
        )
        self.__setstate__({f.name: value for f, value in zip(fields(self), values, strict=True)})

    def __setstate__(self, state: dict[str, Any]) -> None:
        for value in state.values():
            if isinstance(value, np.ndarray):
                value.setflags(write=False)
        self.__dict__.update(state)

    @property
    def runways(self) -> int:
        return len(self.runway_names)

    @property
    def separation(self) -> Ints:
        """The matrix between flights, built on each use."""
        matrix = self.class_separation[np.ix_(self.classes, self.classes)]
        np.fill_diagonal(matrix, 0)
        return matrix

    def with_rules(self, rules: Rules) -> "Instance":
        """The same flights under `rules`, in place of this instance's own."""
        return Instance(
            self.earliest,
            self.latest,
            self.class_separation,
            self.runway_names,
            classes=self.classes,
            flights=self.flights,
            rules=rules,
            clock=self.clock,
            notices=self.notices,
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        pairs = ((v, vars(other)[name]) for name, v in vars(self).items() if name != "notices")
        return all(np.array_equal(a, b) if isinstance(a, np.ndarray) else a == b for a, b in pairs)

    def __hash__(self) -> int:
        return hash((self.earliest.tobytes(), self.latest.tobytes(), self.runway_names))

    def __repr__(self) -> str:
        return f"Instance(flights={len(self.flights)}, runways={self.runways})"


def _runway_names(
    runways: object, shape: tuple[int, ...], latest_shape: tuple[int, ...]
) -> tuple[str, ...]:
    if len(shape) not in (1, 2):
        raise InputError(f"earliest has shape {shape}: give one time a flight, or one a runway too")
    if shape != latest_shape:
        raise InputError(f"earliest has shape {shape} but latest has shape {latest_shape}")
    if runways is None:
        if len(shape) == 1:
            raise InputError("with one time a flight, say how many runways there are: runways=2")
        runways = shape[1]
    if isinstance(runways, np.ndarray):
        runways = runways.tolist()
    if not isinstance(runways, list | tuple):
        count = whole_number("the number of runways", runways, 1, MAX_RUNWAYS)
        runways = [str(number) for number in range(1, count + 1)]
    names = tuple(runways)
    whole_number("the number of runways", len(names), 1, MAX_RUNWAYS)
    if not all(isinstance(name, str) and name for name in names) or len(set(names)) < len(names):
        raise InputError(f"runway names must be distinct texts, not {list(names)}")
    if len(shape) == 2 and shape[1] != len(names):
        raise InputError(f"the times are for {shape[1]} runways, but runways gives {len(names)}")
    return names


def _labels(flights: Sequence[Flight] | None, count: int) -> tuple[Flight, ...]:
    if flights is None:
        return tuple(Flight(str(index)) for index in range(count))
    labels = tuple(listed("flights", flights))
    if len(labels) != count or not all(isinstance(flight, Flight) for flight in labels):
        raise InputError(f"flights must hold a rassp.Flight for each of the {count} flights")
    return labels


def _windows(
    first: np.ndarray[Any, Any],
    last: np.ndarray[Any, Any],
    flights: Sequence[Flight],
    runway_names: Sequence[str],
) -> tuple[Ints, Ints]:
    def place(flight: int, runway: int | None = None) -> str:
        on_runway = "" if runway is None else f" on runway {runway_names[runway]}"
        return f"flight {flights[flight]}{on_runway}"

    earliest = whole_seconds(first, lambda *index: f"the earliest time of {place(*index)}")
    latest = whole_seconds(last, lambda *index: f"the latest time of {place(*index)}")
    for index in map(tuple, np.argwhere(latest < earliest)[:1]):
        raise InputError(
            f"the window of {place(*index)} ends before it starts: "
            f"latest is {latest[index]} and earliest is {earliest[index]}"
        )
    if earliest.ndim == 1:
        return tuple(np.repeat(t[:, None], len(runway_names), axis=1) for t in (earliest, latest))  # type: ignore[return-value]
    return earliest, latest


def _separations(
    separation: ArrayLike, classes: ArrayLike | None, flights: Sequence[Flight]
) -> tuple[Ints, Ints]:
    given = rectangular("separation", separation)
    if given.shape == (0,):
        given = given.reshape(0, 0)
    size = len(flights) if classes is None or given.ndim == 0 else len(given)
    if given.shape != (size, size):
        kind = "flights" if classes is None else "classes"
        raise InputError(
            f"separation has shape {given.shape}, but {size} {kind} need ({size}, {size})"
        )
    if size > MAX_FLIGHTS:
        raise InputError(f"separation has {size:,} rows, past the limit of {MAX_FLIGHTS:,}")

    def pair(leader: int, follower: int) -> str:
        if classes is None:
            return f"the separation from flight {flights[leader]} to flight {flights[follower]}"
        return f"the separation from class {leader} to class {follower}"

    if classes is None and given.dtype.kind in "iufO":
        given = given.copy()
        np.fill_diagonal(given, 0)
    table = whole_seconds(given, pair)
    for index in map(tuple, np.argwhere(table < 0)[:1]):
        raise InputError(f"{pair(*index)} is {table[index]}, which is negative")
    if classes is None:
        return classes_of_matrix(table)
    groups = rectangular("classes", classes)
    if groups.shape != (len(flights),) or (len(groups) and groups.dtype.kind not in "iu"):
        raise InputError(f"classes must hold an integer for each of the {len(flights)} flights")
    for flight in np.flatnonzero((groups < 0) | (groups >= size))[:1]:
        raise InputError(
            f"flight {flights[flight]} has class {groups[flight]}, "
            f"but separation has only the classes 0 to {size - 1}"
        )
    return merged_classes(groups.astype(np.int64), table)


def _check_horizon(earliest: Ints, latest: Ints, classes: Ints, table: Ints, rules: Rules) -> None:
    if not len(classes):
        return
    span = max([int(latest.max()), *rules.opens.values()]) - int(earliest.min())
    queue = sum(table.max(axis=1)[classes].tolist())
    if span + queue > MAX_HORIZON:
        raise InputError(
            f"the times span {span:,} s and the separations add up to {queue:,} s, together past "
            f"the limit of {MAX_HORIZON:,} s: check that all are in seconds from one origin"
        )
