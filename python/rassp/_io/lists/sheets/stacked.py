"""Tables with different headers, one below the other."""

import re
from dataclasses import replace
from itertools import pairwise

from rassp._io.files.table import Row, Table
from rassp._io.lists.words.roles import TIME_ROLES, meanings
from rassp._util.wording import key

_DIGIT = re.compile(r"\d")
_CLOCK = re.compile(r"\d:\d\d|^\d{3,}$")
_MOST_TABLES = 1000


def unstacked(table: Table) -> list[Table]:
    """Each table with the titles above it. A header that only repeats parts nothing."""
    rows = table.rows
    headers = [at for at, row in enumerate(rows) if _is_header(row.cells)]
    kinds = {"|".join(map(key, rows[at].cells)).rstrip("|") for at in headers[:_MOST_TABLES]}
    if table.header is not None or len(kinds) < 2 or len(headers) > _MOST_TABLES:
        return [table]
    starts = [0, *(_first_title(rows, above, at) for above, at in pairwise(headers)), len(rows)]
    blocks = [rows[a:b] for (a, b), at in zip(pairwise(starts), headers, strict=True) if b > at + 1]
    return [
        replace(table, rows=block, notices=() if index else table.notices)
        for index, block in enumerate(blocks)
    ] or [table]


def _is_header(cells: list[str]) -> bool:
    if _DIGIT.search("".join(cells)):
        return False
    roles = {role for cell in cells[:200] for role in meanings(cell)}
    return bool(roles.intersection(TIME_ROLES) and roles & {"type", "wake"})


def _first_title(rows: list[Row], above: int, header: int) -> int:
    first = header
    while first - 1 > above and _is_title(rows[first - 1].cells):
        first -= 1
    return first


def _is_title(cells: list[str]) -> bool:
    return sum(map(bool, cells)) <= 2 and not any(map(_CLOCK.search, cells))
