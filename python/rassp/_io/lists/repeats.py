"""Rows that stand for one aircraft: codeshares, and a flight that is listed twice.

Only rows with one direction and one time are compared, so a flight never vanishes with its time.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from rassp._io.listing import Listing
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.flight_numbers import numbers_in, numbers_of_id
from rassp._io.lists.words.further import AIRCRAFT_ROLES
from rassp._io.lists.words.statuses import statuses_in
from rassp._util.wording import key, row_numbers

_NOT_SET = {"", "tba", "tbc", "tbd", "unknown", "unk", "zzzz", "zzzzz", "none", "na", "0"}
_MOST_COMPARED = 100
_SOON = 15 * 60


class _Row(NamedTuple):
    place: int
    name: str
    content: str
    marks: set[Hashable]
    """Two rows that share one are of one aircraft."""
    aircraft: tuple[str, str]
    """Its type and its category."""
    other_end: str
    is_codeshare: bool
    names_operator: bool
    """A flight or an airline. Then it is not the codeshare of just any flight at its time."""

    def fits(self, other: "_Row") -> bool:
        return all(
            a == b or not (a and b) for a, b in zip(self.aircraft, other.aircraft, strict=True)
        )


def repeated(listing: Listing, times: Sequence[int | None]) -> list[bool]:
    """The rows whose flight another row stands for. Rows that only look alike get a notice."""
    together = defaultdict(list)
    for index, moment in enumerate(zip(listing.cells("operation"), times, strict=True)):
        if moment[1] is not None:
            together[moment].append(index)
    surplus = [time is not None for time in times]
    alike: list[int] = []
    described = _describer(listing)
    for (operation, _), indices in together.items():
        if len(indices) > 1:
            rows = _distinct([described(index, operation) for index in indices])
            indices = [row.place for row in rows]
            alike += (listing.rows[row.place] for row in _alike(rows))
        for index in indices:
            surplus[index] = False
    alike += _soon_again(listing, times, surplus)
    if alike:
        listing.notices.append(
            f"kept {row_numbers(alike)}, though some are so alike that they may be one aircraft; "
            "delete any that are codeshares or repeats"
        )
    return surplus


def _soon_again(listing: Listing, times: Sequence[int | None], surplus: list[bool]) -> list[int]:
    """The rows of a flight that would land or leave twice within minutes."""
    flights = zip(listing.cells("id"), listing.cells("operation"), times, listing.rows, strict=True)
    kept = sorted(
        (name, operation, time, row)
        for (name, operation, time, row), drop in zip(flights, surplus, strict=True)
        if name and time is not None and not drop
    )
    pairs = ((a, b) for a, b in pairwise(kept) if a[:2] == b[:2] and b[2] - a[2] <= _SOON)
    return [each[-1] for pair in pairs for each in pair]


def _distinct(rows: list[_Row]) -> list[_Row]:
    kept: list[_Row] = []
    place_of: dict[Hashable, int] = {}
    for row in sorted(rows, key=lambda row: row.is_codeshare):
        places = sorted(place_of[mark] for mark in row.marks if mark in place_of)
        if row.is_codeshare:
            places += (
                place
                for place, other in enumerate(kept[:_MOST_COMPARED])
                if (row.other_end == other.other_end != "")
                or not (row.names_operator or (row.other_end and other.other_end))
            )
        place = next((place for place in places if row.fits(kept[place])), len(kept))
        if place == len(kept):
            kept.append(row)
        elif row.name == kept[place].name and row.content != kept[place].content:
            # Of two reports on one flight, the later is the fresher.
            kept[place] = kept[place] if row.is_codeshare else row
        place_of |= dict.fromkeys(row.marks, place)
    return kept


def _alike(rows: list[_Row]) -> Iterator[_Row]:
    by_look: defaultdict[Hashable, list[_Row]] = defaultdict(list)
    for row in rows:
        by_look[row.content].append(row)
        by_look[row.other_end, row.aircraft] += [row] if row.other_end else []
    return (row for group in by_look.values() if len(group) > 1 for row in group)


def _describer(listing: Listing) -> Callable[[int, str], _Row]:
    roles = ("id", "airline", "content", "type", "wake", "origin", "destination", *AIRCRAFT_ROLES)
    cells = {role: listing.cells(role) for role in roles}
    ids = [column.cells for column in listing.all_of("id")]
    remarks = [cells["codeshare"], *(column.cells for column in listing.all_of("status"))]
    known, numbers, own_numbers = cache(_known), cache(numbers_in), cache(numbers_of_id)

    def described(index: int, operation: str) -> _Row:
        cell = {role: column[index] for role, column in cells.items()}
        names = (cell["airline"] * column[index].isdigit() + column[index] for column in ids)
        own = {number for name in names for number in own_numbers(name)}
        shared = " ".join(c[index] for c in remarks if "codeshare" in statuses_in(c[index]))
        operators = numbers(f"{cell['operated_as']} {shared}")
        end = known(
            cell["origin" if operation == "arrival" else "destination"] or cell["other_end"]
        )
        marks: set[Hashable] = {*own, *operators, *numbers(cell["codeshare"])}
        # An id that is no flight number may be an airline's name.
        if cell["id"]:
            marks.add(cell["content"])
        if cell["operated_as"].isdigit():
            marks.add(("operator's number", cell["operated_as"], end))
        if registration := known(cell["registration"]):
            marks.add(("registration", registration, end))
        if end and (gate := known(cell["gate"])):
            marks.add(("gate", gate, end))
        is_marked = bool(shared) or vocabulary.is_yes(cell["codeshare"])
        return _Row(
            index,
            cell["id"],
            cell["content"],
            marks,
            (known(cell["type"]), known(cell["wake"])),
            end,
            is_codeshare=not operators & own if operators else is_marked,
            names_operator=bool(operators) or "operatedby" in known(shared),
        )

    return described


def _known(text: str) -> str:
    return "" if key(text) in _NOT_SET else key(text)
