"""Dates that a list does not write out in every row."""

from dataclasses import replace
from itertools import accumulate

from rassp._io.files.table import Row
from rassp._io.lists.header import Sheet
from rassp._io.times.stamps import lacks_year
from rassp._io.wording import key, quoted, row_numbers

_PARTS = (
    {"year", "jahr", "annee", "ano", "anno"},
    {"month", "monat", "mois", "mes", "mese"},
    {"day", "dayofmonth", "tag", "jour", "dia", "giorno"},
)


def with_whole_dates(sheet: Sheet, places: dict[str, int]) -> tuple[Sheet, dict[str, int]]:
    if "date" not in places:
        return _from_parts(sheet, places)
    cells, label = sheet.cells(places["date"]), sheet.label(places["date"])
    written = list(filter(None, cells))
    if len(set(written)) == 1 and lacks_year(written[0]):
        notice = f"left the date {quoted(written[0])} unused, as it has no year"
        rest = {role: place for role, place in places.items() if role != "date"}
        return replace(sheet, notices=[*sheet.notices, notice]), rest
    # Merged cells leave each date in the first of its rows alone.
    if cells[0] and len(set(written)) == len(written) < len(cells):
        empty = row_numbers(row.number for row, c in zip(sheet.rows, cells, strict=True) if not c)
        filled = [written[count - 1] for count in accumulate(int(bool(c)) for c in cells)]
        notice = f"took the date above for the empty cells of {label}: {empty}"
        return _with_column(sheet, places["date"], filled, notice), places
    return sheet, places


def _from_parts(sheet: Sheet, places: dict[str, int]) -> tuple[Sheet, dict[str, int]]:
    found = [[at for at in sheet.places if key(sheet.title(at)) in names] for names in _PARTS]
    if not all(len(each) == 1 and all(map(str.isdigit, sheet.sample(*each))) for each in found):
        return sheet, places
    year, month, day = (each[0] for each in found)
    dates = ["-".join(parts) for parts in zip(*map(sheet.cells, (year, month, day)), strict=True)]
    notice = f"made dates of {sheet.label(year)}, {sheet.label(month)} and {sheet.label(day)}"
    return _with_column(sheet, day, dates, notice), places | {"date": day}


def _with_column(sheet: Sheet, place: int, column: list[str], notice: str) -> Sheet:
    rows = [
        Row(number, [*cells[:place], *[""] * (place - len(cells)), cell, *cells[place + 1 :]])
        for (number, cells), cell in zip(sheet.rows, column, strict=True)
    ]
    return replace(sheet, rows=rows, notices=[*sheet.notices, notice])
