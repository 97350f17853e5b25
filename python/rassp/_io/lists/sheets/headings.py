"""Headings such as `Arrivals` or a date, which speak for the rows below them."""

import re
from bisect import bisect
from typing import NamedTuple

from rassp._io.files.table import Row
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.roles import is_doubtful
from rassp._io.times.spelling import is_date
from rassp._io.times.stamps import lacks_year
from rassp._util.errors import InputError
from rassp._util.types import Operation
from rassp._util.wording import quoted

DIRECTIONS, DATES = "direction heading", "date heading"
"""The headers of the columns that headings become."""

_WEEKDAY = re.compile(r"(?:mon|tues|wednes|thurs|fri|satur|sun)day\b", re.IGNORECASE)
_BEFORE_DATE = re.compile(r"^\W*(?:(?:on|for|date|datum|fecha)\b\W*)?", re.IGNORECASE)
_MOST_WORDS = 4
"""A longer text that names a direction is a remark."""


class Heading(NamedTuple):
    direction: Operation | None
    date: str | None


NO_HEADING = Heading(None, None)


def heading(cells: list[str]) -> Heading:
    filled = len(cells) - cells.count("")
    if filled > 2 or (filled == 2 and not cells[0][:1].isalpha()):
        return NO_HEADING
    parts = " ".join(cells)[:100].split()
    text = " ".join(parts)
    if filled == 1 and len(text) > 3 and vocabulary.is_operation(text):
        return Heading(vocabulary.operation(text), None)
    rest = _BEFORE_DATE.sub("", " ".join(p for p in parts if not vocabulary.direction_in(p)))
    if is_date(rest) or lacks_year(rest) or _WEEKDAY.match(rest):
        return Heading(vocabulary.direction_in(text), rest)
    # With a time in it, it is a flight whose cells ran together.
    is_short = filled == 1 and len(parts) <= _MOST_WORDS and not re.search(r"\d:?\d\d", text)
    return Heading(vocabulary.direction_in(text), None) if is_short else NO_HEADING


def top_heading(titles: list[Row]) -> Heading:
    """The last direction and the last date in `titles`."""
    direction, date = NO_HEADING
    for said in (heading(row.cells) for row in titles):
        direction, date = said.direction or direction, said.date or date
    return Heading(direction, date)


def under_headings(
    name: str, top: Heading, header: list[str], rows: list[Row]
) -> tuple[list[str], list[Row], list[int]]:
    """The table with its headings as further columns, and the rows that this leaves out."""
    said = {number: says for number, cells in rows if any(says := heading(cells))}
    flights = (
        [row for row in rows if row.number not in said and row.cells != header] if said else []
    )
    if not flights:
        return header, rows, []
    within = {number: says for number, says in said.items() if number < flights[-1].number}
    directions = {n: str(says.direction) for n, says in within.items() if says.direction}
    dates = {n: says.date for n, says in within.items() if says.date}
    added = {}
    if directions and all(is_doubtful(title, "operation") for title in header):
        added[DIRECTIONS] = _spread(name, top.direction, directions, flights)
    if dates:
        added[DATES] = _spread(name, top.date, dates, flights)
        # One `Monday 14 July` over all the flights gives no date, and none is needed.
        if len(set(added[DATES])) == 1 and not is_date(added[DATES][0]):
            del added[DATES]
    width = len(header)
    labelled = [
        Row(number, [*cells[:width], *[""] * (width - len(cells)), *extra, *cells[width:]])
        for (number, cells), *extra in zip(flights, *added.values(), strict=True)
    ]
    kept = {row.number for row in flights}
    return [*header, *added], labelled, [row.number for row in rows if row.number not in kept]


def _spread(name: str, top: str | None, headings: dict[int, str], flights: list[Row]) -> list[str]:
    """For each flight, the last heading above it."""
    numbers, texts = list(headings), [top or "", *headings.values()]
    if not top and flights[0].number < numbers[0]:
        raise InputError(
            f"{name}, row {numbers[0]}: {quoted(texts[1])} heads the rows below it, but row "
            f"{flights[0].number} has no such heading. Add one above it"
        )
    return [texts[bisect(numbers, row.number)] for row in flights]
