"""The columns that hold statuses. A list may have several, and none may be passed over."""

from rassp._io.listing import Listing
from rassp._io.lists import vocabulary
from rassp._io.lists.header import Sheet
from rassp._io.lists.roles import meanings
from rassp._io.lists.statuses import may_be_cancelled, statuses_in
from rassp._util.wording import quoted, row_numbers, some, title_words

_OF_OTHER_THINGS = {"bag", "baggage", "belt", "gate", "slot", "crew", "catering", "schengen"}


def add_status_columns(sheet: Sheet, places: dict[str, int]) -> None:
    """As the roles `status`, `status 1` and so on."""
    free = (place for place in sheet.places if place not in places.values())
    found = [at for at in free if _is_named(sheet.title(at)) or _look_like(sheet.sample(at))]
    for rank, place in enumerate(found, "status" in places):
        places[f"status {rank}" if rank else "status"] = place


def note_open_statuses(listing: Listing) -> None:
    """Names those that leave it open whether a flight comes."""
    diverted: set[int] = set()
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


def _is_named(title: str) -> bool:
    parts = set(title_words(title))
    # A state may also be where an airport lies.
    named = parts & {"status", "remark", "remarks"} or (
        "flight" in parts and parts & {"state", "states"}
    )
    return "status" in meanings(title) or bool(named and not parts & _OF_OTHER_THINGS)


def _look_like(cells: list[str]) -> bool:
    said = {cell: statuses_in(cell) for cell in set(cells) if cell[1:] and not cell[0].isdigit()}
    known = {cell for cell in said if said[cell] and "unknown" not in said[cell]}
    telling = {
        cell
        for cell in known
        if said[cell] - {"routine", "codeshare"} and not vocabulary.is_operation(cell)
    }
    share = sum(cell in known for cell in cells) / max(len(cells), 1)
    # Codes such as DEL and CAN are also airports.
    worded = any(len(cell) > 4 or not cell.isascii() for cell in known)
    return bool(telling) and (share >= 0.5 if worded else share == 1 and len(known) > len(telling))
