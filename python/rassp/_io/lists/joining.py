"""The movements of several parts as one list."""

from collections.abc import Sequence

from rassp._io.column import Column
from rassp._io.listing import Listing
from rassp._io.lists.parts import Part


def joined(parts: Sequence[Part], listings: Sequence[Listing]) -> Listing:
    """One list of all parts' movements, whose labels and notices say which part they are of."""
    if len(listings) == 1:
        return listings[0]
    source = listings[0].source.rpartition(", sheet ")[0] or listings[0].source
    rows = [row for listing in listings for row in listing.rows]
    columns = {}
    for role in dict.fromkeys(role for listing in listings for role in listing.columns):
        cells, labels = [], []
        for part, listing in zip(parts, listings, strict=True):
            cells += listing.cells(role)
            own = listing.columns[role].labels if role in listing.columns else None
            labels += [f"{each} of {part.name}" for each in own or [role] * len(listing.rows)]
        columns[role] = Column(source, rows, cells, labels)
    notices = [f"joined {' and '.join(part.name for part in parts)} into one list"]
    if "date" not in columns and len({part.operation for part in parts}) < len(parts):
        notices.append("times without dates are taken to be of one day in all of them")
    for part, listing in zip(parts, listings, strict=True):
        notices += [f"{part.name}: {notice}" for notice in listing.notices]
    return Listing(
        source, rows, columns, notices, [own for each in listings for own in each.faults]
    )
