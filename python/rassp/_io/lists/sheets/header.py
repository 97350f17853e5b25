"""Finding a table's header, and the rows that hold flights."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property

from rassp._io.files.table import Row, Table
from rassp._io.listing import Fault
from rassp._io.lists.sheets.headings import DATES, NO_HEADING, Heading, top_heading, under_headings
from rassp._io.lists.sheets.two_rows import joined_header
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.roles import meanings
from rassp._io.lists.words.statuses import may_be_cancelled
from rassp._io.times.spelling import is_number, is_time
from rassp._util.errors import InputError
from rassp._util.wording import key, quoted, row_numbers

_ROWS_SEARCHED = 50
_CELLS_SEARCHED = 200
_SAMPLE = 200
_MOST_COLUMNS = 1000
_FLIGHT_MARKS = (vocabulary.is_operation, vocabulary.is_wake, vocabulary.is_type)
_REMARK = re.compile(r"#|//|\(\d+ rows|(?:grand )?totals?\b|summe\b|gesamt\b|end\b", re.IGNORECASE)


@dataclass(frozen=True)
class Sheet:
    """A table's flights, under its header if it has one."""

    name: str
    header: list[str] | None
    rows: list[Row]
    notices: list[str]
    top: Heading = NO_HEADING
    """What the titles above the header say."""
    loose_date: int | None = None
    """A column of dates that were written once for many rows, whose times may pass midnight."""
    faults: dict[int, Fault] = field(default_factory=dict)
    """By row number."""

    @property
    def width(self) -> int:
        return len(self.header or max((row.cells for row in self.rows[:_SAMPLE]), key=len))

    @property
    def places(self) -> range:
        """The columns that are looked at."""
        return range(min(self.width, _MOST_COLUMNS))

    def unused(self, places: dict[str, int]) -> list[int]:
        """The columns that have none of the roles in `places`."""
        return [place for place in self.places if place not in places.values()]

    def title(self, place: int) -> str:
        return self.header[place] if self.header else ""

    def label(self, place: int) -> str:
        return f"column {quoted(self.title(place)) if self.title(place) else place + 1}"

    def handle(self, place: int) -> str | int:
        """How to name a column: by its header if that can be typed back, or else by number."""
        title = self.title(place)
        alone = list(map(key, self.header or ())).count(key(title)) == 1
        return title if alone and key(title) and title.isprintable() else place + 1

    @cached_property
    def _columns(self) -> dict[int, list[str]]:
        return {}

    def cells(self, place: int) -> list[str]:
        if place not in self._columns:
            self._columns[place] = [row[place] if place < len(row) else "" for _, row in self.rows]
        return self._columns[place]

    def values(self, place: int) -> list[str]:
        """The cells, with those that stand for nothing emptied."""
        cells = self.cells(place)
        missing = {cell for cell in set(cells) if cell.lower() in vocabulary.MISSING}
        return ["" if cell in missing else cell for cell in cells] if missing else cells

    def gaps(self, place: int) -> set[int]:
        """The indices of a column's empty cells."""
        return {index for index, cell in enumerate(self.values(place)) if not cell}

    def with_cells(self, place: int, column: list[str], notice: str) -> "Sheet":
        rows = [
            Row(number, [*cells[:place], *[""] * (place - len(cells)), cell, *cells[place + 1 :]])
            for (number, cells), cell in zip(self.rows, column, strict=True)
        ]
        return replace(self, rows=rows, notices=[*self.notices, notice])

    def sample(self, place: int) -> list[str]:
        """Some of a column's cells that are not empty."""
        cells = (cells[place] for _, cells in self.rows[:_SAMPLE] if place < len(cells))
        return [cell for cell in cells if cell and cell.lower() not in vocabulary.MISSING]


def sheet_of(table: Table, named: Collection[str]) -> Sheet:
    """`named` holds the headers that the user has given, which help to find the header row."""
    header, rows, notices = table.header, table.rows, list(table.notices)
    top = NO_HEADING
    if header is None and rows:
        place = _header_place(rows[:_ROWS_SEARCHED], {key(name) for name in named})
        if place is not None:
            rows, place = _with_one_header_row(rows, place, notices)
        start = _first_full_row(rows[:_ROWS_SEARCHED]) if place is None else place
        top = top_heading(rows[:start])
        if start:
            above = row_numbers(row.number for row in rows[:start])
            notices.append(f"skipped {above}, above the table")
        if place is None:
            rows = rows[start:]
        else:
            header, rows, used = under_headings(
                table.name, top, rows[start].cells, rows[start + 1 :]
            )
            if used:
                notices.append(f"took {row_numbers(used)} as headings for the flights below")
    if remarks := {row.number for row in rows if _is_remark(row.cells, header)}:
        notices.append(f"skipped {row_numbers(remarks)}: a comment, a total or the header again")
        rows = [row for row in rows if row.number not in remarks]
    if not rows:
        raise InputError(f"{table.name} lists no flights: give a row for each, below the header")
    notices += _cancelling_titles(table.rows, rows)
    faults = _too_wide(table.name, header, rows) if header is not None else {}
    if 2 * len(faults) > len(rows):
        raise InputError(next(iter(faults.values())).message)
    loose_date = header.index(DATES) if header and DATES in header else None
    return Sheet(table.name, header, rows, notices, top, loose_date, faults)


def _holds_values(cells: list[str]) -> bool:
    return any(is_time(c) or vocabulary.is_type(c) for c in cells[:_CELLS_SEARCHED] if len(c) < 50)


def _header_place(rows: list[Row], named: set[str]) -> int | None:
    """The row with the most known headers, or else a row of words just above the values."""
    scores = []
    for _, cells in rows:
        known = [c for c in cells[:_CELLS_SEARCHED] if c and (meanings(c) or key(c) in named)]
        score = len({key(cell) for cell in known if not is_time(cell)})
        scores.append(score if score > 2 or not _holds_values(cells) else 0)
    start = _first_full_row(rows)
    if max(scores) >= 2:
        return scores.index(max(scores))
    values = next((i for i in range(start, len(rows)) if _holds_values(rows[i].cells)), start + 1)
    return values - 1 if values > start else None


def _with_one_header_row(rows: list[Row], place: int, notices: list[str]) -> tuple[list[Row], int]:
    """The rows and the header's place, with a header of two rows made one."""
    for top in range(max(place - 1, 0), min(place + 1, len(rows) - 2)):
        upper, lower = rows[top : top + 2]
        if max(len(upper.cells), len(lower.cells)) > _MOST_COLUMNS or _holds_values(lower.cells):
            continue
        if header := joined_header(upper.cells, lower.cells):
            notices.append(f"took {row_numbers([upper.number, lower.number])} as one header")
            return [*rows[:top], Row(lower.number, header), *rows[top + 2 :]], top
    return rows, place


def _first_full_row(rows: list[Row]) -> int:
    """Titles above a table fill fewer cells than its rows do."""
    filled = [sum(map(bool, row.cells)) for row in rows]
    usual = max(Counter(filled).items(), key=lambda item: item[::-1])[0]
    return next(place for place, count in enumerate(filled) if count > usual // 2)


def _is_remark(cells: list[str], header: list[str] | None) -> bool:
    first = cells[0] or next(filter(None, cells), "")
    if cells == header:
        return True
    if _REMARK.match(first):
        # A flight may be called #12 or TOTAL 1, but then its row has a direction or a category,
        # or is full and has a time.
        flight = any(
            mark(cell) for cell in cells[1:] if not is_number(cell) for mark in _FLIGHT_MARKS
        ) or (all(cells) and len(cells) == len(header or ()) and any(map(is_time, cells[1:])))
        return not flight or first.startswith(("# ", "//"))
    if first.count(" ") < 2 or sum(map(bool, cells)) > 1 or len(header or "  ") < 2:
        return False
    # A sentence, unless it is a flight whose cells ran together.
    parts = re.split(r"[\s,;|]+", first)[:_CELLS_SEARCHED]
    return not (any(map(is_time, parts)) and any(mark(p) for p in parts for mark in _FLIGHT_MARKS))


def _cancelling_titles(all_rows: list[Row], flights: list[Row]) -> list[str]:
    kept = {row.number for row in flights}
    return [
        f"row {number} says {quoted(text)}, but the flights below it are kept; mark or delete them"
        for number, cells in all_rows
        if number not in kept and number < flights[-1].number and sum(map(bool, cells)) == 1
        if may_be_cancelled(text := "".join(cells))
    ]


def _too_wide(name: str, header: list[str], rows: list[Row]) -> dict[int, Fault]:
    faults = {}
    for number, cells in rows:
        if len(cells) > len(header) and (extra := next(filter(None, cells[len(header) :]), "")):
            faults[number] = Fault(
                f"{name}, row {number}, column {cells.index(extra, len(header)) + 1}: "
                f"{quoted(extra)} lies beyond the header's {len(header)} columns, so the row's "
                "cells may have shifted. Put quotes round a cell that holds the delimiter, "
                "or give the column a header",
                f"{name} width",
            )
    return faults
