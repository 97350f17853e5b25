"""Choosing a column for each role: by the user's word, by header, or else by content."""

import re
from collections.abc import Callable, Sequence

from rassp._io.column import Column, Listing
from rassp._io.files.cells import cell_text
from rassp._io.lists import vocabulary
from rassp._io.lists.by_header import by_header, by_runway_header, twin_columns
from rassp._io.lists.header import Sheet
from rassp._io.lists.roles import FITS, ROLES, RUNWAY_ROLES, TIME_ROLES
from rassp._io.lists.unused import unused_times
from rassp._io.lists.vocabulary import mostly
from rassp._io.options import pairs
from rassp._io.times.spelling import is_number, is_time
from rassp._model.standards import Scheme
from rassp._util.errors import InputError
from rassp._util.wording import key, quoted, some

_FREE_TEXT = ("id", "arrival_id", "departure_id", "airline", "origin", "destination")
"""NAN and NAT are airports, so these roles have no words for an empty cell."""

# What a column without a header must look like, in the order of trying.
_LOOKS: dict[str, Callable[[list[str]], bool]] = {
    "operation": mostly(vocabulary.is_operation),
    "wake": FITS["wake"],
    "type": mostly(lambda text: vocabulary.is_type(text) and not is_number(text)),
    "time": mostly(lambda text: is_time(text) and (not is_number(text) or len(text) in (4, 10))),
    "date": FITS["date"],
    "id": mostly(lambda text: not is_number(text) and any(map(str.isdigit, text))),
}


def named_columns(columns: object) -> dict[str, str]:
    """The `columns` option by role. An empty header says that no column has the role."""
    named = {}
    for given, header in pairs("columns", columns, "ROLE=HEADER, such as time=STA"):
        base, colon, runway = given.partition(":")
        role = base.lower().replace("-", "_")
        if role not in (RUNWAY_ROLES if colon else ROLES) or (colon and not runway):
            raise InputError(
                f"unknown role {given!r} in --column ROLE=HEADER: use one of {', '.join(ROLES)}, "
                "time:RUNWAY or latest:RUNWAY"
            )
        if role + colon + runway in named:
            raise InputError(f"--column names the role {given!r} twice: keep one")
        named[role + colon + runway] = cell_text(header)
    return named


def chosen_columns(
    sheet: Sheet, named: dict[str, str], scheme: Scheme | None, runways: Sequence[str]
) -> dict[str, int]:
    """For each role that has a column, its place."""
    places = {role: _place(sheet, role, header) for role, header in named.items() if header}
    settled = set(named)
    if "time" in places:
        settled.update(TIME_ROLES)
    elif places.keys() & TIME_ROLES:
        settled.add("time")
    for role in named.keys() & {"id", "date"}:
        settled.update((f"arrival_{role}", f"departure_{role}"))
    if sheet.header is None:
        _by_content(sheet, places, settled)
    else:
        header = [sheet.title(place) for place in sheet.places]
        by_header(sheet, header, places, settled, scheme)
        by_runway_header(header, places, runways)
    if "time" in places and "time" not in named:
        places = {role: at for role, at in places.items() if role not in TIME_ROLES[1:]}
    return places


def has_times(places: dict[str, int]) -> bool:
    return any(role.partition(":")[0] in TIME_ROLES for role in places)


def listing_of(sheet: Sheet, places: dict[str, int]) -> Listing:
    rows = [row.number for row in sheet.rows]
    columns = {}
    for role, place in places.items():
        cells = sheet.cells(place)
        if role not in _FREE_TEXT:
            cells = ["" if cell.lower() in vocabulary.MISSING else cell for cell in cells]
        columns[role] = Column(sheet.name, rows, cells, [sheet.label(place)] * len(rows))
    if "date" in places and places["date"] == sheet.loose_date:
        columns["loose_date"] = columns["date"]
    taken = (f"{sheet.label(at).removeprefix('column ')} as {role}" for role, at in places.items())
    notices = [*sheet.notices, f"took column {', '.join(taken)}"]
    return Listing(sheet.name, rows, columns, notices + unused_times(sheet, places))


def missing(sheet: Sheet, role: str, what: str, otherwise: str = "") -> InputError:
    """The refusal for a role that no column has, with the columns that might."""
    likely = [sheet.label(at) for at in sheet.places if _LOOKS[role](sheet.sample(at))]
    how = f"--column {role}={'HEADER' if sheet.header else 'NUMBER'}"
    hint = f" ({some(likely, 5)} would fit)" if likely else ""
    cells = sheet.header or sheet.rows[0].cells
    shown = f"Its {'headers are' if sheet.header else 'first row is'} "
    return InputError(
        f"{sheet.name}: found no column of {what}. Name it with {how}{hint}{otherwise}. "
        f"{shown}{some([quoted(cell) for cell in cells[: len(sheet.places)]], 30)}"
    )


def _place(sheet: Sheet, role: str, wanted: str) -> int:
    header = sheet.header or []
    for same in (str.__eq__, lambda a, b: key(a) == key(b) != ""):
        places = [place for place, name in enumerate(header) if same(name, wanted)]
        if len(places) > 1:
            raise twin_columns(sheet, role, places)
        if places:
            return places[0]
    if re.fullmatch(r"\d{1,6}", wanted) and 1 <= int(wanted) <= sheet.width:
        return int(wanted) - 1
    choice = f"one of {some([quoted(name) for name in header if name], 30)}, or " if header else ""
    raise InputError(
        f"{sheet.name} has no column {quoted(wanted)} for --column {role}: "
        f"give {choice}a number from 1 to {sheet.width}"
    )


def _by_content(sheet: Sheet, places: dict[str, int], settled: set[str]) -> None:
    """Gives a role to a column only when no other could have it."""
    samples = {at: sheet.sample(at) for at in sheet.places}
    # A second pass, since A and D are also categories, and L is also a direction.
    for role in [role for role in _LOOKS if role not in settled] * 2:
        free = (at for at in samples if at not in places.values() and role not in places)
        fitting = [at for at in free if _LOOKS[role](samples[at])]
        if role in ("operation", "wake") and len(fitting) > 1:
            fitting = [at for at in fitting if all(_LOOKS[role]([c]) for c in samples[at])]
        if len(fitting) == 1 or (fitting and role == "id"):
            places[role] = fitting[0]
