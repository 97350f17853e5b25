"""Leaving out cancelled flights, wherever a list marks them, and naming doubtful ones."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from rassp._io.listing import Listing
from rassp._io.lists.sheets.header import Sheet
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.flight_numbers import numbers_in, numbers_of_id
from rassp._io.lists.words.roles import DATE_ROLES, TIME_ROLES, direction_of_time, main_role
from rassp._io.lists.words.statuses import (
    is_cancelled,
    is_cancelled_word,
    may_be_cancelled,
    statuses_in,
)
from rassp._util.types import Operation
from rassp._util.wording import quoted, row_numbers, some

_LEGS: dict[Operation, str] = {"arrival": "arrival_time", "departure": "departure_time"}
_MOMENT = ("operation", *DATE_ROLES, *TIME_ROLES)
_MAY_HOLD_CODES = {"status", *TIME_ROLES, "operation", "actual"}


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
    if whole:
        whole |= _also_cancelled(listing, whole)
    if marks:
        listing, emptied = _without_legs(listing, marks, whole)
        whole |= emptied
    listing = listing.without([i in whole for i in range(len(listing.rows))], "cancelled flights")
    if phrases:
        said = some([quoted(text) for text in sorted(phrases)], 5)
        listing.notices.append(f"took {said} to mean that the flight is cancelled")
    return listing


def note_open_statuses(listing: Listing) -> None:
    """Names those that leave it open whether a flight comes."""
    flags = zip(listing.rows, listing.cells("diverted"), strict=True)
    diverted = {row for row, flag in flags if vocabulary.answer(flag)}
    for column in listing.all_of("status"):
        said = {cell: statuses_in(cell) for cell in set(column.cells)}
        cells = list(zip(listing.rows, column.cells, strict=True))
        diverted.update(row for row, cell in cells if "diverted" in said[cell])
        if unknown := [cell for cell in said if "unknown" in said[cell]]:
            rows = row_numbers(row for row, cell in cells if "unknown" in said[cell])
            unknown.sort(key=lambda cell: (not may_be_cancelled(cell), len(cell), cell))
            listing.notices.append(
                f"kept {rows}, marked {some(list(map(quoted, unknown)))} in {column.label}, which "
                "is not understood; write just Cancelled to leave a flight out"
            )
    if diverted:
        listing.notices.append(
            f"kept the diverted flights in {row_numbers(diverted)}; delete any that do not come"
        )


def _also_cancelled(listing: Listing, cancelled: set[int]) -> set[int]:
    """The unmarked codeshares of cancelled flights, and earlier reports on those."""
    moments = list(zip(*map(listing.cells, _MOMENT), strict=True))
    ids, operators = listing.cells("id"), listing.cells("operated_as")
    last = {(moments[i], number): i for i in sorted(cancelled) for number in numbers_of_id(ids[i])}
    concerned = {moment for moment, _ in last}
    return {
        index
        for index, moment in enumerate(moments)
        if moment in concerned
        for own in [numbers_of_id(ids[index])]
        for number in own | numbers_in(operators[index])
        if last.get((moment, number), -1) > (index if number in own else -1)
    }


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


def _cancelled(text: str) -> bool:
    return is_cancelled(text) or vocabulary.yes(text)
