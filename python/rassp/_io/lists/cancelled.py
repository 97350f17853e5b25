"""Leaving out cancelled flights, wherever a list marks them."""

from rassp._io.column import Listing
from rassp._io.lists import vocabulary

_MAY_SAY_SO = {"status", "time", "arrival_time", "departure_time", "operation", "actual"}


def without_cancelled(listing: Listing) -> Listing:
    marks = (
        [listing.columns["cancelled"].parsed(_cancelled)] if "cancelled" in listing.columns else []
    )
    for role in listing.columns.keys() & _MAY_SAY_SO:
        column = listing.columns[role]
        worded = {c for c in set(column.cells) if c[:1].isalpha() and vocabulary.is_cancelled(c)}
        if role == "operation":
            worded = {cell for cell in worded if len(cell) > 1}
        marks.append([cell in worded for cell in column.cells])
    cancelled = [any(row) for row in zip(*marks, strict=True)] or [False] * len(listing.rows)
    return listing.without(cancelled, "cancelled flights")


def _cancelled(text: str) -> bool:
    return vocabulary.is_cancelled(text) or vocabulary.yes(text)
