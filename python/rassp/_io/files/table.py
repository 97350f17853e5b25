"""Rows of text cells, the form that every tabular source is brought to."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rassp._io.limits import MAX_CELLS, MAX_ROWS
from rassp._util.errors import InputError


class Row(NamedTuple):
    number: int
    """As the user's editor or spreadsheet counts it, from 1."""
    cells: list[str]
    """Without padding. Rows of one table may differ in length."""


@dataclass(frozen=True)
class Table:
    """The rows that are not empty. `name` is how a message refers to their source."""

    name: str
    rows: list[Row]
    header: list[str] | None = None
    """Set when the source names its columns apart from its rows, as a frame does."""
    sheet: str | None = None
    notices: Sequence[str] = ()


def check_extent(name: str, rows: int, cells: int) -> None:
    for count, limit, unit in ((rows, MAX_ROWS, "rows"), (cells, MAX_CELLS, "cells")):
        if count > limit:
            raise InputError(
                f"{name} has {count:,} {unit}, past the limit of {limit:,}: "
                "keep only the days and columns that you need"
            )
