"""Headings such as `Arrivals` or a date, which speak for the rows below them."""

import re
from collections.abc import Callable

from rassp._errors import InputError
from rassp._io.files.table import Row
from rassp._io.lists import vocabulary
from rassp._io.lists.roles import TIME_ROLES, meanings
from rassp._io.times.spelling import is_date
from rassp._io.wording import quoted

_WEEKDAY = re.compile(r"(?:mon|tues|wednes|thurs|fri|satur|sun)day\b", re.IGNORECASE)
_KINDS: dict[str, Callable[[str], bool]] = {
    "direction": lambda text: len(text) > 3 and vocabulary.is_operation(text),
    "date": lambda text: is_date(text) or _WEEKDAY.match(text) is not None,
}
"""By the header of the column that such headings become."""


def under_headings(
    name: str, above: list[Row], header: list[str], rows: list[Row]
) -> tuple[list[str], list[Row], list[int]]:
    """The table with its headings as further columns, and the rows that this leaves out."""
    used: list[int] = []
    for label, is_heading in _KINDS.items():
        headings = {n: text for n, cells in rows if (text := _lone(cells)) and is_heading(text)}
        flights = [row.number for row in rows if row.number not in headings] if headings else []
        headings = {n: text for n, text in headings.items() if flights and n < flights[-1]}
        # One `Monday 14 July` above all the flights gives no date, and none is needed.
        if all(
            n < flights[0] and _WEEKDAY.match(t) and not is_date(t) for n, t in headings.items()
        ):
            continue
        current = next((t for _, c in above[::-1] if (t := _lone(c)) and is_heading(t)), "")
        labelled = []
        for number, cells in rows:
            if number in headings:
                current = headings[number]
            if number in headings or _repeats(cells, header):
                used.append(number)
            elif current:
                padded = cells + [""] * (len(header) - len(cells))
                labelled.append(
                    Row(number, [*padded[: len(header)], current, *cells[len(header) :]])
                )
            else:
                raise InputError(
                    f"{name}, row {min(headings)}: {quoted(headings[min(headings)])} heads the "
                    f"rows below it, but row {number} has no such heading. Add one above it"
                )
        header, rows = [*header, f"{label} heading"], labelled
    return header, rows, used


def _lone(cells: list[str]) -> str:
    return next(filter(None, cells)) if cells.count("") == len(cells) - 1 else ""


def _repeats(cells: list[str], header: list[str]) -> bool:
    """Whether a row is the header again, perhaps with STD for STA and To for From."""
    return all(a == b or _purpose(a) & _purpose(b) for a, b in zip(cells, header, strict=False))


def _purpose(header: str) -> set[str]:
    alike = dict.fromkeys(TIME_ROLES, "time") | {"destination": "origin"}
    alike |= dict.fromkeys(("actual_arrival", "actual_departure"), "actual")
    return {alike.get(role, role) for role in meanings(header)}
