"""Headings such as `Arrivals` or a date, which speak for the rows below them."""

import re
from bisect import bisect

from rassp._errors import InputError
from rassp._io.files.table import Row
from rassp._io.lists import vocabulary
from rassp._io.lists.roles import TIME_ROLES, direction_of_time, meanings
from rassp._io.times.spelling import is_date
from rassp._io.times.stamps import lacks_year
from rassp._io.wording import quoted

_WEEKDAY = re.compile(r"(?:mon|tues|wednes|thurs|fri|satur|sun)day\b", re.IGNORECASE)


def under_headings(
    name: str, above: list[Row], header: list[str], rows: list[Row]
) -> tuple[list[str], list[Row], list[int]]:
    """The table with its headings as further columns, and the rows that this leaves out."""
    said = {number: says for number, cells in rows if (says := _heading(_lone(cells)))}
    top: dict[str, str] = {}
    for _, cells in above:
        top |= _heading(_lone(cells))
    own = _direction(header)
    turns = {n: _direction(cells) for n, cells in rows if _is_header_again(cells, header)}
    if own and all(turns.values()) and set(turns.values()) - {own}:
        top.setdefault("direction", own)
        said |= {number: {"direction": direction} for number, direction in turns.items()}
    flights = [row for row in rows if row.number not in said and row.number not in turns]
    if not flights:
        return header, rows, []
    added: dict[str, list[str]] = {}
    for kind in ("direction", "date"):
        headings = {n: s[kind] for n, s in said.items() if kind in s and n < flights[-1].number}
        if headings and not _needs_no_date(kind, top.get(kind, ""), headings, flights[0].number):
            added[f"{kind} heading"] = _spread(name, top.get(kind, ""), headings, flights)
    if not added:
        return header, rows, []
    width = len(header)
    labelled = [
        Row(number, [*cells[:width], *[""] * (width - len(cells)), *extra, *cells[width:]])
        for (number, cells), *extra in zip(flights, *added.values(), strict=True)
    ]
    return [*header, *added], labelled, [*said, *turns]


def _heading(text: str) -> dict[str, str]:
    """The direction and the date that a row of one cell gives."""
    if not text:
        return {}
    if len(text) > 3 and vocabulary.is_operation(text):
        return {"direction": text}
    first, _, rest = text.partition(" ")
    direction = vocabulary.direction_in(text) if vocabulary.direction_in(first) else None
    day = re.sub(r"^\W*(?:(?:on|for) )?", "", rest) if direction else text
    says = {"date": day} if is_date(day) or lacks_year(day) or _WEEKDAY.match(day) else {}
    return says | {"direction": direction} if direction and says else says


def _needs_no_date(kind: str, top: str, headings: dict[int, str], first_flight: int) -> bool:
    """One `Monday 14 July` over all the flights gives no date, and none is needed."""
    days = {top, *headings.values()} - {""}
    covers_all = bool(top) or min(headings) < first_flight
    return kind == "date" and covers_all and len(days) == 1 and not is_date(days.pop())


def _spread(name: str, current: str, headings: dict[int, str], flights: list[Row]) -> list[str]:
    """For each flight, the last heading above it."""
    if not current and flights[0].number < min(headings):
        raise InputError(
            f"{name}, row {min(headings)}: {quoted(headings[min(headings)])} heads the rows below "
            f"it, but row {flights[0].number} has no such heading. Add one above it"
        )
    numbers, texts = sorted(headings), [current, *(headings[n] for n in sorted(headings))]
    return [texts[bisect(numbers, row.number)] for row in flights]


def _direction(header: list[str]) -> str:
    """That of a header's times, if they have just one."""
    found = {direction for cell in header if (direction := direction_of_time(cell))}
    return found.pop() if len(found) == 1 else ""


def _lone(cells: list[str]) -> str:
    return next(filter(None, cells)) if cells.count("") == len(cells) - 1 else ""


def _is_header_again(cells: list[str], header: list[str]) -> bool:
    """Whether a row is the header again, perhaps with STD for STA and To for From."""
    if len(cells) < 2 or any(cell[:1].isdigit() for cell in cells):
        return cells == header
    pairs = zip(cells, header, strict=False)
    return all(a == b or _purpose(a) & _purpose(b) for a, b in pairs)


def _purpose(header: str) -> set[str]:
    alike = dict.fromkeys(TIME_ROLES, "time") | {"destination": "origin"}
    alike |= dict.fromkeys(("actual_arrival", "actual_departure"), "actual")
    return {alike.get(role, role) for role in meanings(header)}
