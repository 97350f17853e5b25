"""A column of cells that knows where each came from, so that a refusal can say so."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

from rassp._util.errors import InputError
from rassp._util.wording import quoted, row_numbers

_Value = TypeVar("_Value")


class Unreadable(Exception):
    """A parser's complaint, worded to follow the value: `is not a time: write ...`."""


@dataclass(frozen=True)
class Column:
    source: str
    rows: list[int]
    cells: list[str]
    labels: list[str]
    """For each cell, such as `column 'ETA'`. Arrivals and departures may come from two columns."""

    @classmethod
    def picked(cls, columns: Sequence["Column"]) -> "Column":
        """A column whose every cell comes from the column at the same index of `columns`."""
        cells = [column.cells[index] for index, column in enumerate(columns)]
        labels = [column.labels[index] for index, column in enumerate(columns)]
        return cls(columns[0].source, columns[0].rows, cells, labels)

    @property
    def label(self) -> str:
        return " and ".join(dict.fromkeys(self.labels))

    def take(self, indices: Sequence[int]) -> "Column":
        rows, cells, labels = self.rows, self.cells, self.labels
        return Column(
            self.source,
            [rows[i] for i in indices],
            [cells[i] for i in indices],
            [labels[i] for i in indices],
        )

    def refusal(self, index: int, complaint: object) -> InputError:
        value = quoted(self.cells[index]) if self.cells[index] else "the empty cell"
        place = f"{self.source}, row {self.rows[index]}, {self.labels[index]}"
        return InputError(f"{place}: {value} {complaint}")

    def tried(
        self, parse: Callable[[str], _Value]
    ) -> tuple[list[_Value | None], dict[str, Unreadable]]:
        """Each cell's value, None where it is empty or unreadable, and the complaints by cell."""
        values: dict[str, _Value] = {}
        complaints = {}
        for cell in filter(None, dict.fromkeys(self.cells)):
            try:
                values[cell] = parse(cell)
            except Unreadable as complaint:
                complaints[cell] = complaint.with_traceback(None)
        return list(map(values.get, self.cells)), complaints

    def parsed(self, parse: Callable[[str], _Value]) -> list[_Value | None]:
        """Each cell's value, None where it is empty. An unreadable cell is refused."""
        values, complaints = self.tried(parse)
        if complaints:
            first, *others = (i for i, cell in enumerate(self.cells) if cell in complaints)
            also = f". Also check {row_numbers(self.rows[i] for i in others)}" if others else ""
            raise self.refusal(first, f"{complaints[self.cells[first]]}{also}")
        return values

    def required(self, parse: Callable[[str], _Value], remedy: str) -> list[_Value]:
        if "" in self.cells:
            empty = row_numbers(r for r, c in zip(self.rows, self.cells, strict=True) if not c)
            raise self.refusal(self.cells.index(""), f"needs {remedy} ({empty})")
        return [value for value in self.parsed(parse) if value is not None]


@dataclass(frozen=True)
class Listing:
    """A flight list's columns by role, and the notices gathered while reading it."""

    source: str
    rows: list[int]
    columns: dict[str, Column]
    notices: list[str] = field(default_factory=list)

    def cells(self, role: str) -> list[str]:
        """The cells of a role's column; all empty if the list has none."""
        return self.columns[role].cells if role in self.columns else [""] * len(self.rows)

    def take(self, indices: list[int]) -> "Listing":
        if indices == list(range(len(self.rows))):
            return self
        columns = {role: column.take(indices) for role, column in self.columns.items()}
        return replace(self, rows=[self.rows[i] for i in indices], columns=columns)

    def without(self, unwanted: Sequence[bool], what: str) -> "Listing":
        """The other rows, with a notice that names those left out."""
        rows = [row for row, drop in zip(self.rows, unwanted, strict=True) if drop]
        if not rows:
            return self
        if len(rows) == len(self.rows):
            raise InputError(f"{self.source} has only {what}, so there is nothing to plan")
        self.notices.append(f"left out {what} ({len(rows):,}): {row_numbers(rows)}")
        return self.take([index for index, drop in enumerate(unwanted) if not drop])
