"""Rules that restrict plans, and the two forms in which the searches see them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from rassp._model.flight import Flight
from rassp._util.checks import listed, whole_number
from rassp._util.errors import InputError
from rassp._util.limits import MAX_TIME
from rassp._util.public import public
from rassp._util.types import Ints, Mask


@public
@dataclass(frozen=True, kw_only=True)
class Rules:
    """What every plan obeys, the best in hindsight too. Flights and runways are indices."""

    runways: Mapping[int, Sequence[int]] = field(default_factory=dict)
    """The runways that a flight may use. A flight that is left out may use any."""
    arrivals_only: Sequence[int] = ()
    departures_only: Sequence[int] = ()
    opens: Mapping[int, int] = field(default_factory=dict)
    """The time before which a runway takes no flight."""
    max_overtake: int | None = None
    """On one runway, no flight passes one more than this many places before it in the queue.

    The queue is first-come order. Frozen flights and emergencies stand outside it.
    """
    frozen: Sequence[Sequence[int]] = ()
    """For each runway, the fixed start of its sequence."""
    emergencies: Sequence[int] = ()
    """Flights that go ahead of all others on their runway, bar the frozen ones."""


def checked_rules(rules: Rules, flights: Sequence[Flight], runway_names: Sequence[str]) -> Rules:
    """A private copy of `rules` in plain integers, once it is clear that a plan can meet them."""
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
    overtake = rules.max_overtake
    checked = Rules(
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
    )
    allowed_runways(checked, flights, runway_names)
    return checked


def allowed_runways(rules: Rules, flights: Sequence[Flight], runway_names: Sequence[str]) -> Mask:
    """Which runways each flight may use, flights by runways."""
    allowed = np.ones((len(flights), len(runway_names)), dtype=bool)
    for flight, usable in rules.runways.items():
        allowed[flight] = False
        allowed[flight, list(usable)] = True
    for operation, runways in (
        ("arrival", rules.arrivals_only),
        ("departure", rules.departures_only),
    ):
        if not runways:
            continue
        if unknown := [flight for flight in flights if flight.operation is None]:
            raise InputError(
                f"a runway takes only {operation}s, but nothing says whether these flights arrive "
                f"or depart: {_named(unknown)}"
            )
        others = np.array([flight.operation != operation for flight in flights], dtype=bool)
        allowed[np.ix_(others, np.array(runways))] = False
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
            allowed[flight] = np.arange(len(runway_names)) == runway
    return allowed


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


def _named(flights: Sequence[Flight], most: int = 20) -> str:
    more = f" and {len(flights) - most:,} more" if len(flights) > most else ""
    return ", ".join(str(flight) for flight in flights[:most]) + more
