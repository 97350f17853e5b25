"""The columns that hold statuses. A list may have several, and none may be passed over."""

from rassp._io.lists.sheets.header import Sheet
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.roles import meanings
from rassp._io.lists.words.statuses import statuses_in
from rassp._util.wording import title_words

_STATUS_WORDS = {"status", "stat", "sts", "remark", "remarks", "cancellation"}
_OF_OTHER_THINGS = {"bag", "baggage", "belt", "gate", "slot", "crew", "catering", "schengen"}


def add_status_columns(sheet: Sheet, places: dict[str, int]) -> None:
    """As the roles `status`, `status 1` and so on."""
    free = sheet.unused(places)
    found = [at for at in free if _is_named(sheet.title(at)) or _look_like(sheet.sample(at))]
    for rank, place in enumerate(found, "status" in places):
        places[f"status {rank}" if rank else "status"] = place


def _is_named(title: str) -> bool:
    parts = set(title_words(title))
    # A state may also be where an airport lies.
    named = parts & _STATUS_WORDS or ("flight" in parts and parts & {"state", "states"})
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
