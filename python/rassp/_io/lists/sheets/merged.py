"""Merged cells, which leave a date or a direction in only the first of its rows."""

from dataclasses import replace
from itertools import accumulate, pairwise

from rassp._io.lists.sheets.header import Sheet
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.roles import meanings
from rassp._io.times.spelling import is_date
from rassp._io.times.stamps import lacks_year
from rassp._util.wording import row_numbers


def unmerged(sheet: Sheet) -> Sheet:
    for place in sheet.places:
        roles = meanings(sheet.title(place))
        if not roles.keys() & {"date", "operation"}:
            continue
        cells = sheet.cells(place)
        written = list(filter(None, cells))
        if not cells[0] or all(cells) or any(a == b != "" for a, b in pairwise(cells)):
            continue
        if "date" in roles and all(is_date(cell) or lacks_year(cell) for cell in written):
            sheet = replace(_filled_down(sheet, place, written), loose_date=place)
        elif _head_blocks(cells, written):
            sheet = _filled_down(sheet, place, written)
    return sheet


def _head_blocks(cells: list[str], written: list[str]) -> bool:
    """The directions in turn, with empty cells between. One gap alone is more likely a slip."""
    directions = list(map(vocabulary.direction_in, written))
    alternate = len(written) > 1 and all(a and b and a != b for a, b in pairwise(directions))
    return alternate and not any(a and b for a, b in pairwise(cells))


def _filled_down(sheet: Sheet, place: int, written: list[str]) -> Sheet:
    cells = sheet.cells(place)
    empty = row_numbers(row.number for row, c in zip(sheet.rows, cells, strict=True) if not c)
    filled = [written[count - 1] for count in accumulate(int(bool(cell)) for cell in cells)]
    notice = f"took the cell above for the empty ones of {sheet.label(place)}: {empty}"
    return sheet.with_cells(place, filled, notice)
