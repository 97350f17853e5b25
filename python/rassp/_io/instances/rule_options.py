"""The rule options, which name flights and runways, added to an instance's own rules."""

import unicodedata
from collections import defaultdict
from dataclasses import replace
from typing import Any

from rassp._io.column import Unreadable
from rassp._io.instances.held_back import noting_held_flights
from rassp._io.instances.lateness import length
from rassp._io.options import RULES, ReadOptions, in_group, names, pairs
from rassp._io.runways import runway_index
from rassp._io.times.moments import moment
from rassp._model.instance import Instance
from rassp._util.errors import InputError
from rassp._util.spelling import option
from rassp._util.wording import some


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name.casefold())


class _Names:
    """Finds flights and runways as the user writes them."""

    def __init__(self, instance: Instance) -> None:
        self.instance = instance
        self.by_name: dict[str, list[int]] = defaultdict(list)
        for index, flight in enumerate(instance.flights):
            for name in (flight.id, f"{flight.id}@{flight.row}", f"{flight.id}@{flight.operation}"):
                self.by_name[_folded(name)].append(index)

    def runway(self, keyword: str, name: str) -> int:
        try:
            return runway_index(name, self.instance.runway_names)
        except Unreadable as complaint:
            raise InputError(f"{option(keyword)}: {name!r} {complaint}") from None

    def runways(self, keyword: str, value: object) -> list[int]:
        return [] if value is None else [self.runway(keyword, n) for n in names(keyword, value)]

    def flight(self, keyword: str, name: str) -> int:
        found = self.by_name.get(_folded(name), [])
        if not found:
            raise InputError(
                f"{option(keyword)}: there is no flight {name!r}. Give an id from the list, of a "
                f"flight that is not cancelled and lies within {option('start')} and "
                f"{option('end')}"
            )
        if len(found) > 1:
            flights = [self.instance.flights[index] for index in found]
            one_row = len({flight.row for flight in flights}) == 1
            choices = [f"{f.id}@{f.operation if one_row else f.row}" for f in flights]
            raise InputError(
                f"{option(keyword)}: {len(found)} flights are called {name!r}. "
                f"Say which: {some(choices)}"
            )
        return found[0]

    def flights(self, keyword: str, value: object) -> list[int]:
        return [] if value is None else [self.flight(keyword, n) for n in names(keyword, value)]


def with_rule_options(instance: Instance, options: ReadOptions) -> Instance:
    """An option replaces what the instance says of the same flight or runway."""
    if not any(name in options for name in (*in_group(RULES), "max_wait")):
        return instance
    find, rules = _Names(instance), instance.rules
    allowed, opens = dict(rules.runways), dict(rules.opens)
    for flights, runways in pairs("allow", options.get("allow"), "ID=RUNWAY,RUNWAY"):
        allowed |= dict.fromkeys(find.flights("allow", flights), find.runways("allow", runways))
    for runway, time in pairs("opens", options.get("opens"), "RUNWAY=TIME, such as 27R=12:20"):
        opens[find.runway("opens", runway)] = moment(instance, time, option("opens"))
    added: dict[int, list[int]] = defaultdict(list)
    for runway, flights in pairs("frozen", options.get("frozen"), "RUNWAY=ID,ID"):
        added[find.runway("frozen", runway)] += find.flights("frozen", flights)
    frozen = dict(enumerate(rules.frozen)) | added
    wait = options.get("max_wait")
    joined: dict[str, Any] = {
        name: sorted({*getattr(rules, name), *found(name, options.get(name))})
        for name, found in (
            ("arrivals_only", find.runways),
            ("departures_only", find.runways),
            ("emergencies", find.flights),
        )
    }
    merged = replace(
        rules,
        runways=allowed,
        opens=opens,
        max_overtake=options.get("max_overtake", rules.max_overtake),
        max_wait=rules.max_wait if wait is None else length("max_wait", wait),
        frozen=[frozen.get(runway, ()) for runway in range(instance.runways)],
        **joined,
    )
    ruled = instance.with_rules(merged)
    return noting_held_flights(ruled) if added else ruled
