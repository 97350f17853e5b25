"""Rules that restrict plans, and the two forms in which the searches see them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np

from rassp._model.closures import TAKEN, modes
from rassp._model.flight import Flight
from rassp._model.layout import Layout
from rassp._util.checks import listed, whole_number
from rassp._util.durations import seconds
from rassp._util.errors import InputError
from rassp._util.limits import MAX_TIME
from rassp._util.public import public
from rassp._util.types import Ints, Mask
from rassp._util.wording import key, some


@public
@dataclass(frozen=True, kw_only=True)
class Rules:
    """What every plan obeys, the best in hindsight too. Flights and runways are indices.

    Attributes:
        runways: The runways that a flight may use. A flight that is left out may use any.
        arrivals_only: The runways that take no departure.
        departures_only: The runways that take no arrival.
        opens: The time before which a runway takes no flight.
        max_overtake: On one runway, no flight passes one more than this many places before it in
            first-come order. Frozen flights and emergencies stand outside that queue.
        frozen: For each runway, the fixed start of its sequence.
        emergencies: Flights that go ahead of all others on their runway, bar the frozen ones.
        max_wait: Seconds after its ready time by which every flight must go.
        frozen_order: All frozen flights in one order. On runways that affect each other, they then
            keep that order and go ahead of all others, also from runway to runway.
        deadline_extensions: The seconds by which a flight may miss its deadline. `replan` sets
            them where deadlines can no longer be met.

    Examples:
        >>> pair = rassp.Instance([0, 10], [0, 10], [[0, 90], [90, 0]], runways=1)
        >>> rassp.solve(pair.with_rules(rassp.Rules(emergencies=[1]))).sequences
        ((1, 0),)
    """

    runways: Mapping[int, Sequence[int]] = field(default_factory=dict)
    arrivals_only: Sequence[int] = ()
    departures_only: Sequence[int] = ()
    opens: Mapping[int, int] = field(default_factory=dict)
    max_overtake: int | None = None
    frozen: Sequence[Sequence[int]] = ()
    emergencies: Sequence[int] = ()
    max_wait: int | None = None
    frozen_order: Sequence[int] = ()
    deadline_extensions: Mapping[int, int] = field(default_factory=dict)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # An older pickle has fewer fields.
        vars(self).update(vars(Rules()) | state)


def checked_rules(rules: Rules, flights: Sequence[Flight], runway_names: Sequence[str]) -> Rules:
    """A private copy of `rules` in plain integers. A field that is not named here is kept."""
    if not isinstance(rules, Rules):
        raise InputError(f"rules must be a rassp.Rules, not {rules!r}")
    count, runways = len(flights), len(runway_names)

    def indices(name: str, kind: str, values: object) -> tuple[int, ...]:
        size = count if kind == "flight" else runways
        label = f"a {kind} index in rules.{name}"
        return tuple(whole_number(label, v, 0, size - 1) for v in listed(f"rules.{name}", values))

    def keyed(name: str, kind: str, values: object) -> list[tuple[int, object]]:
        if not isinstance(values, Mapping):
            raise InputError(f"rules.{name} must be a dict keyed by {kind} index, not {values!r}")
        return list(zip(indices(name, kind, list(values)), values.values(), strict=True))

    frozen = tuple(indices("frozen", "flight", s) for s in listed("rules.frozen", rules.frozen))
    if len(frozen) > runways:
        raise InputError(f"rules.frozen has {len(frozen)} sequences for {runways} runways")
    order = indices("frozen_order", "flight", rules.frozen_order)
    if order and not is_order_of(order, frozen):
        raise InputError("rules.frozen_order must hold each frozen flight once, in frozen order")
    overtake, extensions = rules.max_overtake, rules.deadline_extensions
    return replace(
        rules,
        runways={
            flight: indices("runways", "runway", usable)
            for flight, usable in keyed("runways", "flight", rules.runways)
        },
        arrivals_only=indices("arrivals_only", "runway", rules.arrivals_only),
        departures_only=indices("departures_only", "runway", rules.departures_only),
        opens={
            runway: whole_number(f"the opening of runway {runway_names[runway]}", time, -MAX_TIME)
            for runway, time in keyed("opens", "runway", rules.opens)
        },
        max_overtake=None if overtake is None else whole_number("max_overtake", overtake),
        frozen=frozen if any(frozen) else (),
        emergencies=indices("emergencies", "flight", rules.emergencies),
        max_wait=None if rules.max_wait is None else seconds("max_wait", rules.max_wait),
        frozen_order=order,
        deadline_extensions={
            flight: whole_number("a deadline's extension", extension)
            for flight, extension in keyed("deadline_extensions", "flight", extensions)
        },
    )


def rules_among(rules: Rules, index: Mapping[int, int]) -> Rules:
    """`rules` for the flights in `index`, which gives their new indices."""

    def kept(flights: Sequence[int]) -> tuple[int, ...]:
        return tuple(index[j] for j in flights if j in index)

    def kept_keys(values: Mapping[int, Any]) -> dict[int, Any]:
        return {new: values[old] for old, new in index.items() if old in values} if values else {}

    frozen = tuple(map(kept, rules.frozen))
    return replace(
        rules,
        runways=kept_keys(rules.runways),
        frozen=frozen if any(frozen) else (),
        emergencies=kept(rules.emergencies),
        frozen_order=kept(rules.frozen_order),
        deadline_extensions=kept_keys(rules.deadline_extensions),
    )


def is_order_of(order: Sequence[int], sequences: Sequence[Sequence[int]]) -> bool:
    """Whether `order` is a merger of `sequences`."""
    place = {flight: position for position, flight in enumerate(order)}
    return sorted(order) == sorted(chain(*sequences)) and all(
        list(sequence) == sorted(sequence, key=place.__getitem__) for sequence in sequences
    )


def allowed_runways(
    rules: Rules, flights: Sequence[Flight], runway_names: Sequence[str], layout: Layout | None
) -> Mask:
    """Which runways each flight may use at some time, flights by runways."""
    allowed = np.ones((len(flights), len(runway_names)), dtype=bool)
    for flight, usable in rules.runways.items():
        allowed[flight] = False
        allowed[flight, list(usable)] = True
    for operation, runways in (
        ("arrival", rules.arrivals_only),
        ("departure", rules.departures_only),
    ):
        if runways:
            require_operations(flights, f"a runway takes only {operation}s")
            others = np.array([flight.operation != operation for flight in flights], dtype=bool)
            allowed[np.ix_(others, np.array(runways))] = False
    if layout is not None:
        allowed &= _taken(layout, flights)
    if stranded := [flights[j] for j in np.flatnonzero(~allowed.any(axis=1)).tolist()]:
        raise InputError(f"the rules leave no runway for these flights: {_named(stranded)}")
    seen: set[int] = set()
    for runway, sequence in enumerate(rules.frozen):
        for flight in sequence:
            if flight in seen:
                raise InputError(f"flight {flights[flight]} is frozen twice")
            if not allowed[flight, runway]:
                raise InputError(
                    f"flight {flights[flight]} is frozen on runway {runway_names[runway]}, "
                    "which the rules do not let it use"
                )
            seen.add(flight)
        allowed[list(sequence)] = np.arange(len(runway_names)) == runway
    return allowed


def require_operations(flights: Sequence[Flight], reason: str) -> None:
    if unknown := [flight for flight in flights if flight.operation is None]:
        raise InputError(
            f"{reason}, but nothing says whether these flights arrive or depart: {_named(unknown)}"
        )


def _taken(layout: Layout, flights: Sequence[Flight]) -> Mask:
    taken = np.ones((len(flights), len(layout.runways)), dtype=bool)
    for column, runway in zip(taken.T, layout.runways, strict=True):
        every_mode = modes(layout, runway)
        if partial := sorted(every_mode - {"both", "none"}):
            require_operations(flights, f"runway {runway.name} takes only {partial[0]}")
        if "both" not in every_mode:
            operations = {operation for mode in every_mode for operation in TAKEN[mode]}
            column &= np.array([flight.operation in operations for flight in flights], dtype=bool)
        if runway.wakes is not None:
            if unknown := [flight for flight in flights if flight.wake is None]:
                raise InputError(
                    f"runway {runway.name} takes only some wake categories, but these flights "
                    f"have none: {_named(unknown)}"
                )
            wakes = set(map(key, runway.wakes))
            fits = {wake: key(str(wake)) in wakes for wake in {flight.wake for flight in flights}}
            column &= np.array([fits[flight.wake] for flight in flights], dtype=bool)
    return taken


def precedence_intervals(rules: Rules, first_come: Ints) -> Ints:
    """Each flight's first and last place, for flights listed in `first_come` order.

    On a shared runway, i goes before j whenever i's last place is below j's first.
    """
    places = np.zeros((len(first_come), 2), dtype=np.int64)
    places[list(rules.emergencies)] = -1
    for sequence in rules.frozen:
        places[list(sequence)] = np.arange(-1 - len(sequence), -1)[:, None]
    queue = first_come[places[first_come, 0] == 0]
    if rules.max_overtake is not None and rules.max_overtake < len(queue) - 1:
        places[queue] = np.arange(len(queue))[:, None] + [0, rules.max_overtake]
    return places


def _named(flights: Sequence[Flight]) -> str:
    return some([str(flight) for flight in flights])
