"""What a plan says about each flight, in the order that it lists them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rassp._io.files.table import Row, Table
from rassp._io.saved.records import flight_records
from rassp._model.result import Result
from rassp._util.errors import InputError
from rassp._util.wording import key

_HEADERS = {
    "id": ("id", "flight", "callsign", "flightid", "flightnumber"),
    "runway": ("runway", "rwy"),
    "row": ("row",),
    "operation": ("operation",),
    "index": ("index",),
    "position": ("position", "order", "sequence"),
}


@dataclass(frozen=True)
class Entry:
    """`place` is for messages. The fields after `runway` may be empty."""

    place: str
    id: str
    runway: str
    row: str = ""
    operation: str = ""
    index: str = ""
    position: str = ""


def result_entries(name: str, result: Result) -> list[Entry]:
    return [
        Entry(name, **{r: str(record[r]) for r in _HEADERS if record.get(r) is not None})
        for record in flight_records(result)
    ]


def sheet_entries(tables: Sequence[Table]) -> list[Entry]:
    """The rows below the header, in the one table that has an id and a runway column."""
    plans = [(table, found) for table in tables if (found := _header_and_rows(table))]
    if not plans:
        raise InputError(
            f"{tables[0].name} has no header with the columns id and runway: "
            "start from a plan that was saved with --out plan.csv"
        )
    if len(plans) > 1:
        names = " and ".join(table.name for table, _ in plans)
        raise InputError(f"{names} each hold a plan: keep one of them")
    table, (header, rows) = plans[0]
    return list(_entries(table.name, header, rows))


def check_positions(entries: Sequence[Entry]) -> None:
    """A column of positions on one runway must not say otherwise than the order of the rows."""
    last = 0.0
    for entry in entries:
        if re.fullmatch(r"\d{1,9}([.,]\d+)?", entry.position):
            position = float(entry.position.replace(",", "."))
            if position < last:
                raise InputError(
                    f"{entry.place}: position {entry.position} comes below position {last:g} on "
                    "its runway. Sort the rows by that column, or delete it"
                )
            last = position


def _header_and_rows(table: Table) -> tuple[list[str], list[Row]] | None:
    if table.header is not None:
        return (table.header, table.rows) if _is_header(table.header) else None
    for number, row in enumerate(table.rows):
        if _is_header(row.cells):
            return row.cells, table.rows[number + 1 :]
    return None


def _is_header(cells: list[str]) -> bool:
    keys = set(map(key, cells))
    return all(keys.intersection(_HEADERS[role]) for role in ("id", "runway"))


def _entries(name: str, header: list[str], rows: list[Row]) -> Iterator[Entry]:
    columns = _columns(name, header)
    for number, cells in rows:
        values = {role: cells[c] if c < len(cells) else "" for role, c in columns.items()}
        # A row with neither names no flight, and a flight left out is noticed later.
        if cells != header and (values["id"] or values["runway"]):
            yield Entry(f"{name}, row {number}", **values)


def _columns(name: str, header: list[str]) -> dict[str, int]:
    keys = [key(cell) for cell in header]
    columns = {}
    for role, spellings in _HEADERS.items():
        if spelling := next((spelling for spelling in spellings if spelling in keys), None):
            if keys.count(spelling) > 1:
                raise InputError(f"{name} has two columns called {spelling}: rename one of them")
            columns[role] = keys.index(spelling)
    return columns
