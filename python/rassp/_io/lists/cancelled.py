"""Leaving out cancelled flights, wherever a list marks them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from rassp._io.listing import Listing
from rassp._io.lists import vocabulary
from rassp._io.lists.header import Sheet
from rassp._io.lists.roles import direction_of_time, main_role
from rassp._io.lists.statuses import is_cancelled, is_cancelled_word
from rassp._util.types import Operation
from rassp._util.wording import quoted, row_numbers, some

_LEGS: dict[Operation, str] = {"arrival": "arrival_time", "departure": "departure_time"}
_MAY_HOLD_CODES = {"status", "time", "arrival_time", "departure_time", "operation", "actual"}


def without_cancelled(
    listing: Listing, sheet: Sheet, places: dict[str, int], anywhere: bool, by_movement: bool
) -> Listing:
    """`listing` has the rows of `sheet`. `anywhere` also searches the columns with no role.

    With `by_movement`, a row with two times is two movements, which may be cancelled apart.
    """
    by_movement = by_movement and places.keys() >= set(_LEGS.values())
    marks: defaultdict[Operation | None, set[int]] = defaultdict(set)
    phrases: set[str] = set()
    if column := listing.columns.get("cancelled"):
        marks[None] = {
            index for index, mark in enumerate(listing.parsed(column, _cancelled)) if mark
        }
    roles = {place: main_role(role) for role, place in reversed(places.items())}
    for place in sheet.places if anywhere else roles:
        role, cells, title = roles.get(place), sheet.cells(place), sheet.title(place)
        leg = vocabulary.direction_in(f"{role} {title}") or direction_of_time(title)
        says = is_cancelled if role in _MAY_HOLD_CODES else is_cancelled_word
        worded = {cell for cell in set(cells) if role != "id" and not cell[:1].isdigit()}
        if worded := {cell for cell in worded if says(cell) and (cell[1:] or role == "status")}:
            marks[leg if by_movement else None] |= {i for i, c in enumerate(cells) if c in worded}
            phrases |= {cell for cell in worded if not is_cancelled_word(cell)}
    whole = marks.pop(None, set())
    if marks:
        listing, emptied = _without_legs(listing, marks, whole)
        whole |= emptied
    listing = listing.without([i in whole for i in range(len(listing.rows))], "cancelled flights")
    if phrases:
        listing.notices.append(f"took {_listed(phrases)} to mean that the flight is cancelled")
    return listing


def _without_legs(
    listing: Listing, marks: Mapping[Operation | None, set[int]], whole: set[int]
) -> tuple[Listing, set[int]]:
    """The list without the times of cancelled movements, and the rows that have no other."""
    columns = dict(listing.columns)
    for leg, role in _LEGS.items():
        cells = ["" if i in marks.get(leg, ()) else c for i, c in enumerate(columns[role].cells)]
        columns[role] = replace(columns[role], cells=cells)
    listing = replace(listing, columns=columns)
    times = list(zip(*map(listing.cells, _LEGS.values()), strict=True))
    emptied = {index for marked in marks.values() for index in marked if not any(times[index])}
    for direction, marked in marks.items():
        if rows := [listing.rows[index] for index in marked - emptied - whole]:
            listing.notices.append(f"left out the cancelled {direction} in {row_numbers(rows)}")
    return listing, emptied


def _listed(texts: set[str]) -> str:
    return some([quoted(text) for text in sorted(texts)], 5)


def _cancelled(text: str) -> bool:
    return is_cancelled(text) or vocabulary.yes(text)
