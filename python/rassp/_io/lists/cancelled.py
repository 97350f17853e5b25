"""Leaving out cancelled flights, wherever a list marks them."""

from rassp._io.column import Listing
from rassp._io.lists import vocabulary
from rassp._io.lists.header import Sheet
from rassp._io.wording import quoted, row_numbers, some

_MAY_HOLD_CODES = {"status", "time", "arrival_time", "departure_time", "operation", "actual"}


def without_cancelled(
    listing: Listing, sheet: Sheet, places: dict[str, int], anywhere: bool
) -> Listing:
    """`listing` has the rows of `sheet`. `anywhere` also searches the columns with no role."""
    marks: list[list[bool]] = []
    phrases: set[str] = set()
    if column := listing.columns.get("cancelled"):
        marks.append([bool(mark) for mark in column.parsed(_cancelled)])
    roles = {place: role for role, place in places.items()}
    for place in sheet.places if anywhere else roles:
        role, cells = roles.get(place), sheet.cells(place)
        says = vocabulary.is_cancelled if role in _MAY_HOLD_CODES else vocabulary.is_cancelled_word
        worded = {cell for cell in set(cells) if role != "id" and not cell[:1].isdigit()}
        if worded := {cell for cell in worded if says(cell) and (role == "status" or cell[1:])}:
            marks.append([cell in worded for cell in cells])
            phrases |= {cell for cell in worded if not vocabulary.is_cancelled_word(cell)}
    if marks:
        listing = listing.without(list(map(any, zip(*marks, strict=True))), "cancelled flights")
    if phrases:
        listing.notices.append(f"took {_listed(phrases)} to mean that the flight is cancelled")
    _note_doubts(listing)
    return listing


def _note_doubts(listing: Listing) -> None:
    statuses = list(zip(listing.rows, listing.cells("status"), strict=True))
    if diverted := [row for row, status in statuses if "divert" in status.lower()]:
        listing.notices.append(
            f"kept the diverted flights in {row_numbers(diverted)}; delete any that do not come"
        )
    if doubtful := set(filter(vocabulary.may_be_cancelled, set(listing.cells("status")))):
        rows = row_numbers(row for row, status in statuses if status in doubtful)
        listing.notices.append(
            f"kept {rows}, marked {_listed(doubtful)}; write just Cancelled to leave a flight out"
        )


def _listed(texts: set[str]) -> str:
    return some([quoted(text) for text in sorted(texts)], 5)


def _cancelled(text: str) -> bool:
    return vocabulary.is_cancelled(text) or vocabulary.yes(text)
