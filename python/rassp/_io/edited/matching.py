"""From a plan's entries to a plan of an instance's flights."""

from collections.abc import Sequence

from rassp._io.edited.entries import Entry, check_positions
from rassp._io.edited.names import Names, loose
from rassp._model.instance import Instance
from rassp._util.errors import InputError
from rassp._util.types import Plan
from rassp._util.wording import quoted, some

_SAME_LIST = "give --flights the list and the options that the plan was made from"


def matched_plan(name: str, entries: Sequence[Entry], instance: Instance) -> Plan:
    """Each runway's flights, and all of them, in the order of the entries."""
    flights, runways = _Flights(instance), Names(instance.runway_names)
    sequences: list[list[int]] = [[] for _ in instance.runway_names]
    placed: dict[int, Entry] = {}
    for entry in entries:
        flight = flights.named_by(entry)
        if flight in placed:
            raise InputError(
                f"{entry.place}, column id: flight {instance.flights[flight]} is already in "
                f"{placed[flight].place}. Delete one of the two"
            )
        placed[flight] = entry
        runway = runways.find(entry.runway)
        if len(runway) != 1:
            raise InputError(
                f"{entry.place}, column runway: {quoted(entry.runway)} is not one of the runways "
                f"{some(instance.runway_names)}. Mend it, or name the runways with --runways"
            )
        sequences[runway[0]].append(flight)
    if missing := [str(f) for index, f in enumerate(instance.flights) if index not in placed]:
        raise InputError(f"{name} lacks these flights: {some(missing)}. Add them, or {_SAME_LIST}")
    for sequence in sequences:
        check_positions([placed[flight] for flight in sequence])
    return Plan(tuple(map(tuple, sequences)), tuple(placed))


class _Flights:
    """The id decides. `row`, `operation` and `index` only tell flights with one id apart."""

    def __init__(self, instance: Instance) -> None:
        self._flights = instance.flights
        self._ids = Names(flight.id for flight in instance.flights)
        # Looked up, not searched, so that a list with one id throughout is as quick.
        self._by_label: dict[tuple[str, str, str], list[int]] = {}
        for index, flight in enumerate(instance.flights):
            for column, label in (("row", flight.row), ("index", index)):
                self._by_label.setdefault((loose(flight.id), column, loose(str(label))), []).append(
                    index
                )

    def named_by(self, entry: Entry) -> int:
        alike = self._ids.alike(entry.id)
        if not alike:
            raise InputError(
                f"{entry.place}, column id: the flight list has no flight {quoted(entry.id)}. "
                f"Mend it, or {_SAME_LIST}"
            )
        found = alike if len(alike) == 1 else self._told_apart(entry)
        if len(found) != 1:
            twins = some([str(self._flights[index]) for index in alike])
            row = f" with the row {quoted(entry.row)}" if entry.row else ""
            raise InputError(
                f"{entry.place}, column id: {quoted(entry.id)}{row} could be any of {twins}. "
                "Say which in the column row or index, as the saved plan did"
            )
        return found[0]

    def _told_apart(self, entry: Entry) -> list[int]:
        found = self._ids.find(entry.id)
        if entry.row:
            found = self._labelled(entry, "row", entry.row)
        if entry.index and (len(found) > 1 or not entry.row):
            indexed = self._labelled(entry, "index", entry.index)
            found = [index for index in indexed if not entry.row or index in found]
        if len(found) > 1 and entry.operation:
            found = [j for j in found if self._flights[j].operation == loose(entry.operation)]
        return found

    def _labelled(self, entry: Entry, column: str, label: str) -> list[int]:
        return self._by_label.get((loose(entry.id), column, loose(label)), [])
