"""Runs are written as they finish, so that an interruption loses none."""

import csv
import io
import os
from collections.abc import Iterable
from dataclasses import astuple, fields
from pathlib import Path
from typing import Any, Generic, TypeVar

from rassp._study.folder import START_AFRESH
from rassp._study.jobs import Key, Run, SweepRun
from rassp._util.errors import InputError
from rassp._util.files import write_text

_Row = TypeVar("_Row", Run, SweepRun)


class Ledger(Generic[_Row]):
    """A CSV file with a row for each finished run."""

    def __init__(self, path: Path, kind: type[_Row]) -> None:
        self._path = path
        self._kind: type[_Row] = kind
        self._header = [field.name for field in fields(kind)]
        self.rows: dict[Key, _Row] = {row.key: row for row in self._read()}
        self.tidy()

    def __contains__(self, key: Key) -> bool:
        return key in self.rows

    def add(self, row: _Row) -> None:
        with self._path.open("a", encoding="utf-8", newline="") as file:
            file.write(_lines([astuple(row)]))
            file.flush()
            os.fsync(file.fileno())
        self.rows[row.key] = row

    def tidy(self) -> None:
        """Put the rows in order, whatever order they finished in."""
        self.rows = dict(sorted(self.rows.items()))
        write_text(self._path, _lines([self._header, *map(astuple, self.rows.values())]))

    def _read(self) -> list[_Row]:
        if not self._path.exists():
            return []
        text = self._path.read_text(encoding="utf-8-sig", errors="replace")
        # A last line without its end was cut off as it was written.
        lines = csv.reader(text[: text.rfind("\n") + 1].splitlines())
        try:
            if next(lines, None) != self._header:
                raise ValueError("other columns")
            return [self._row(cells) for cells in lines if cells]
        except (ValueError, csv.Error) as error:
            raise InputError(
                f"{self._path}, line {lines.line_num or 1}, is not as this study writes it: "
                f"mend that line, {START_AFRESH}"
            ) from error

    def _row(self, cells: list[str]) -> _Row:
        columns = zip(fields(self._kind), cells, strict=True)
        return self._kind(*(_value(field.type, cell) for field, cell in columns))


def _value(kind: object, cell: str) -> Any:
    if kind == int | None:
        return int(cell) if cell else None
    assert isinstance(kind, type)
    return kind(cell)


def _lines(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()
