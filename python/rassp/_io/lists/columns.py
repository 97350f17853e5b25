"""Choosing a column for each role: by the user's word, by header, or else by content."""

import re
from collections.abc import Callable, Sequence

from rassp._errors import InputError
from rassp._io.column import Column, Listing
from rassp._io.files.cells import cell_text
from rassp._io.lists import vocabulary
from rassp._io.lists.header import Sheet
from rassp._io.lists.roles import FITS, ROLES, RUNWAY_ROLES, meanings
from rassp._io.options import pairs
from rassp._io.times.spelling import is_number, is_time
from rassp._io.wording import key, quoted, some, words
from rassp._standards.tables import Scheme

_TIMES = ("time", "arrival_time", "departure_time")
_FREE_TEXT = ("id", "airline", "origin", "destination")
"""NAN and NAT are airports, so these roles have no words for an empty cell."""
_SCHEME_WORDS = {"recat-eu": "recat", "faa-cwt": "cwt"}
_RUNWAY = re.compile(r"(?:runway|rwy|rw|r)?(\d\d?[lcr]?)")
_MOST_COLUMNS = 1000

# What a column without a header must look like, in the order of trying.
_LOOKS: dict[str, Callable[[str], bool]] = {
    "operation": vocabulary.is_operation,
    "wake": vocabulary.is_wake,
    "type": lambda text: vocabulary.is_type(text) and not is_number(text),
    "time": lambda text: is_time(text) and (not is_number(text) or len(text) in (4, 10)),
    "date": FITS["date"],
    "id": lambda text: not is_number(text) and any(map(str.isdigit, text)),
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
        settled.update(_TIMES)
    elif places.keys() & _TIMES:
        settled.add("time")
    if sheet.header is None:
        _by_content(sheet, places, settled)
    else:
        _by_header(sheet, sheet.header[:_MOST_COLUMNS], places, settled, scheme)
        _for_runways(sheet.header[:_MOST_COLUMNS], places, runways)
    if "time" in places and "time" not in named:
        places = {role: at for role, at in places.items() if role not in _TIMES[1:]}
    return places


def has_times(places: dict[str, int]) -> bool:
    return any(role.partition(":")[0] in _TIMES for role in places)


def listing_of(sheet: Sheet, places: dict[str, int]) -> Listing:
    rows = [row.number for row in sheet.rows]
    columns = {}
    for role, place in places.items():
        cells = sheet.cells(place)
        if role not in _FREE_TEXT:
            cells = ["" if cell.lower() in vocabulary.MISSING else cell for cell in cells]
        columns[role] = Column(sheet.name, rows, cells, [sheet.label(place)] * len(rows))
    taken = (f"{sheet.label(at).removeprefix('column ')} as {role}" for role, at in places.items())
    return Listing(sheet.name, rows, columns, [*sheet.notices, f"took column {', '.join(taken)}"])


def missing(sheet: Sheet, role: str, what: str, otherwise: str = "") -> InputError:
    """The refusal for a role that no column has, with the columns that might."""
    places = range(min(sheet.width, _MOST_COLUMNS))
    likely = [sheet.label(at) for at in places if _mostly(_LOOKS[role], sheet.sample(at))]
    how = f"--column {role}={'HEADER' if sheet.header else 'NUMBER'}"
    hint = f" ({some(likely, 5)} would fit)" if likely else ""
    cells = sheet.header or sheet.rows[0].cells
    shown = f"Its {'headers are' if sheet.header else 'first row is'} "
    return InputError(
        f"{sheet.name}: found no column of {what}. Name it with {how}{hint}{otherwise}. "
        f"{shown}{some([quoted(cell) for cell in cells[:_MOST_COLUMNS]], 30)}"
    )


def _place(sheet: Sheet, role: str, wanted: str) -> int:
    header = sheet.header or []
    for same in (str.__eq__, lambda a, b: key(a) == key(b) != ""):
        places = [place for place, name in enumerate(header) if same(name, wanted)]
        if len(places) > 1:
            raise _twins(sheet, role, places)
        if places:
            return places[0]
    if re.fullmatch(r"\d{1,6}", wanted) and 1 <= int(wanted) <= sheet.width:
        return int(wanted) - 1
    choice = f"one of {some([quoted(name) for name in header if name], 30)}, or " if header else ""
    raise InputError(
        f"{sheet.name} has no column {quoted(wanted)} for --column {role}: "
        f"give {choice}a number from 1 to {sheet.width}"
    )


def _twins(sheet: Sheet, role: str, places: list[int]) -> InputError:
    return InputError(
        f"{sheet.name} has {sheet.label(places[0])} more than once: pick one by number, as in "
        f"--column {role}={places[0] + 1} or --column {role}={places[1] + 1}"
    )


def _mostly(fits: Callable[[str], bool], sample: list[str]) -> bool:
    return 2 * sum(map(fits, sample)) > len(sample)


def _by_header(
    sheet: Sheet,
    header: list[str],
    places: dict[str, int],
    settled: set[str],
    scheme: Scheme | None,
) -> None:
    suggested = [meanings(name) for name in header]
    own_word = _SCHEME_WORDS.get(scheme or "", "\0")
    for role in (role for role in ROLES if role not in settled):
        ranked = []
        for place, meaning in enumerate(suggested):
            if role not in meaning or place in places.values():
                continue
            rank, doubtful = meaning[role]
            sample = sheet.sample(place)
            if not doubtful or _mostly(FITS[role], sample) or (not sample and role in _TIMES[1:]):
                other_scheme = role == "wake" and own_word not in key(header[place])
                ranked.append((not sample, other_scheme, rank, place))
        ranked.sort()
        # A date with times in it serves only where nothing else gives them.
        is_date = role == "time" and ranked and "date" in suggested[ranked[0][-1]]
        if is_date and any(meaning.keys() & _TIMES[1:] for meaning in suggested):
            continue
        twins = [place for *merit, place in ranked if tuple(merit) == ranked[0][:-1]]
        twins = [place for place in twins if key(header[place]) == key(header[twins[0]])]
        if (
            role in (*_TIMES, "operation", "wake")
            and len({tuple(sheet.cells(p)) for p in twins}) > 1
        ):
            raise _twins(sheet, role, twins)
        if twins:
            places[role] = twins[0]


def _for_runways(header: list[str], places: dict[str, int], runways: Sequence[str]) -> None:
    """Headers such as `time 27L` and `latest_rwy2`."""
    known = {key(name): name for name in runways}
    found: dict[str, int] = {}
    for place, name in enumerate(header):
        *rest, last = words(name) or [""]
        number = _RUNWAY.fullmatch(last)
        runway = known.get(last) or (number and known.get(number[1], number[1].upper()))
        roles = meanings(" ".join(word for word in rest if word not in ("runway", "rwy")))
        if runway and place not in places.values() and (roles.keys() & {*_TIMES, "latest"}):
            found.setdefault(f"{'latest' if 'latest' in roles else 'time'}:{runway}", place)
    # One numbered header alone is more likely a renamed duplicate, such as `time.1`.
    if len(found) > 1 or any(role.partition(":")[2] in runways for role in found):
        for role, place in found.items():
            places.setdefault(role, place)


def _by_content(sheet: Sheet, places: dict[str, int], settled: set[str]) -> None:
    """Gives a role to a column only when no other could have it."""
    samples = {at: sheet.sample(at) for at in range(min(sheet.width, _MOST_COLUMNS))}
    # A second pass, since A and D are also categories, and L is also a direction.
    for role in [role for role in _LOOKS if role not in settled] * 2:
        free = (at for at in samples if at not in places.values() and role not in places)
        fitting = [at for at in free if _mostly(_LOOKS[role], samples[at])]
        if role in ("operation", "wake") and len(fitting) > 1:
            fitting = [at for at in fitting if all(map(_LOOKS[role], samples[at]))]
        if len(fitting) == 1 or (fitting and role == "id"):
            places[role] = fitting[0]
