"""The `standard` option: a built-in table by name, or the user's own matrix."""

import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from rassp._io.files.cells import cell_text
from rassp._io.files.opening import read_table
from rassp._io.files.table import Row, Table
from rassp._io.lists.words import vocabulary
from rassp._model.instance import Instance
from rassp._model.standards import LETTERS, OPERATIONS, STANDARDS, Scheme, Standard
from rassp._util.durations import seconds
from rassp._util.errors import InputError
from rassp._util.spelling import option
from rassp._util.types import Operation
from rassp._util.wording import key, quoted, words

_MOST_LABELS = 500
_FLOAT = re.compile(r"\d\.?\d*e[-+]?\d+", re.IGNORECASE)
"""As numpy saves a matrix."""
_OTHER_UNITS = {"nm", "nmi", "miles", "km", "distance", "mins", "minutes"}
_Label = tuple[Operation | None, str]


def standard_of(given: object) -> Standard:
    """From a name, a table of seconds, or a mapping from leader to follower to seconds."""
    if given is None:
        return STANDARDS["classic"]
    by_key = {key(name): standard for name, standard in STANDARDS.items()}
    if isinstance(given, str) and key(given) in by_key:
        return by_key[key(given)]
    if isinstance(given, str) and not os.path.lexists(given):
        raise InputError(
            f"unknown {option('standard')} {given!r}: use one of {', '.join(STANDARDS)}, "
            "or the path of a file with a matrix"
        )
    if isinstance(given, Mapping) and _is_by_leader(given):
        return _matrix(_as_table(given))
    return _matrix(read_table(given))


def standard_in(instance: Instance) -> str | None:
    """The one built-in standard that gives an instance's separations, unless it is the default."""
    pairs = zip(instance.flights, instance.classes.tolist(), strict=True)
    kinds = Counter(((flight.operation, flight.wake), own) for flight, own in pairs)

    def fits(standard: Standard) -> bool:
        at: dict[object, int] = {kind: place for place, kind in enumerate(standard.classes)}
        return all(kind in at for kind, _ in kinds) and all(
            standard.seconds[at[leader]][at[follower]] == instance.class_separation[row, column]
            for (leader, row), (follower, column) in product(kinds, repeat=2)
            if (leader, row) != (follower, column) or kinds[leader, row] > 1
        )

    names = [name for name, standard in STANDARDS.items() if fits(standard)]
    return names[0] if len(names) == 1 and names != ["classic"] else None


def _is_by_leader(given: Mapping[Any, Any]) -> bool:
    """A dict may also hold a table's columns, whose keys are then no categories."""
    return any(isinstance(row, Mapping) and row.keys() & given.keys() for row in given.values())


def _as_table(by_leader: Mapping[Any, Any]) -> Table:
    for leader, row in by_leader.items():
        if not isinstance(row, Mapping):
            raise InputError(
                f"the standard has {row!r:.60} for the leader {leader!r}: "
                "give the seconds by follower"
            )
    followers = list(dict.fromkeys(follower for row in by_leader.values() for follower in row))
    rows = [
        Row(number, [cell_text(cell) for cell in (leader, *map(row.get, followers))])
        for number, (leader, row) in enumerate(by_leader.items(), 1)
    ]
    return Table("the standard", rows, ["leader", *map(cell_text, followers)])


def _matrix(table: Table) -> Standard:
    header, rows = _header_and_rows(table)
    followers = _labels(header)
    leaders = _labels([row.cells[0] for row in rows])
    if len(set(leaders)) < len(leaders) or sorted(leaders, key=str) != sorted(followers, key=str):
        raise InputError(
            f"{table.name}: the rows are labelled {[row.cells[0] for row in rows]} and the columns "
            f"{header}. Give each category once as a row and once as a column"
        )
    values = {}
    for leader, (number, cells) in zip(leaders, rows, strict=True):
        padded = cells[1:] + [""] * len(header)
        for follower, name, cell in zip(followers, header, padded, strict=False):
            place = f"{table.name}, row {number}, column {quoted(name)}: the separation"
            place += f" behind {quoted(cells[0])}"
            values[leader, follower] = seconds(
                place, float(cell) if _FLOAT.fullmatch(cell) else cell
            )
    by_operation = leaders[0][0] is not None
    names = [_split(name)[1] if by_operation else name for name in header]
    spelled = {key(name): name for name in names}
    labels = leaders if by_operation else [label for _ in OPERATIONS for label in leaders]
    classes = [(op, spelled[name]) for op in OPERATIONS for own, name in leaders if own is None]
    classes += [(own, spelled[name]) for own, name in leaders if own is not None]
    matrix = tuple(tuple(values[a, b] for b in labels) for a in labels)
    by_leader = {
        row.cells[0]: {name: values[a, b] for name, b in zip(header, followers, strict=True)}
        for row, a in zip(rows, leaders, strict=True)
    }
    scheme, of_letter = _scheme(list(spelled.values()))
    return Standard(table.name, tuple(classes), matrix, scheme, of_letter, own=by_leader)


def _header_and_rows(table: Table) -> tuple[list[str], list[Row]]:
    rows = [Row(number, _trimmed(cells)) for number, cells in table.rows if cells[0][:2] != "# "]
    while table.header is None and len(rows) > 2 and len(rows[0].cells) < len(rows[1].cells) - 1:
        del rows[0]
    header = _trimmed(table.header or (rows.pop(0).cells if rows else []))
    if not 0 < len(rows) <= _MOST_LABELS or len(header) > _MOST_LABELS + 1:
        raise InputError(
            f"{table.name} is no separation matrix: give a header of up to {_MOST_LABELS} "
            "following categories, and a row of seconds for each leading one"
        )
    has_corner = len(header) >= max(len(row.cells) for row in rows)
    if has_corner:
        _check_corner(table.name, header[0])
    return header[has_corner:], rows


def _check_corner(name: str, corner: str) -> None:
    sides = re.findall(r"follow|trail|lead|preced", corner.lower())
    if sides and sides[0] in ("follow", "trail"):
        raise InputError(
            f"{name}: the corner {quoted(corner)} suggests that each row is a following flight. "
            "Rows must lead: transpose the matrix if they do not, and write leader in the corner"
        )
    if _OTHER_UNITS & set(words(corner)) or re.search(r"[(\[]min[.)\]]", corner.lower()):
        raise InputError(
            f"{name}: the corner {quoted(corner)} names a unit other than seconds. Give "
            "separations in seconds, or each with its unit of time, such as 2m, under leader"
        )


def _trimmed(cells: list[str]) -> list[str]:
    return cells[: max((place + 1 for place, cell in enumerate(cells) if cell), default=0)]


def _split(label: str) -> _Label:
    """`arr heavy` and `heavy arrival` name an operation and a category; `heavy` only the latter."""
    parts = words(label)
    if len(parts) > 1:
        # In `D arr`, the longer word is the operation.
        ends = sorted((0, -1), key=lambda end: (-len(parts[end]), end != 0))
        for end in (end for end in ends if vocabulary.is_operation(parts[end])):
            operation = vocabulary.operation(parts.pop(end))
            category = " ".join(parts)
            return operation, category.upper() if len(category) == 1 else category
    return None, label


def _labels(texts: Sequence[str]) -> list[_Label]:
    split = [_split(text) for text in texts]
    if not all(operation for operation, _ in split):
        split = [(None, text) for text in texts]
    return [(operation, key(category)) for operation, category in split]


def _scheme(categories: list[str]) -> tuple[Scheme | None, dict[str, str]]:
    """The scheme that these categories come from, which lets aircraft types supply them."""
    for scheme, letters in LETTERS.items():
        found = {vocabulary.letter_in(each, scheme) or "": each for each in categories}
        complete = scheme == "icao" or found.keys() == set(letters)
        if "" not in found and len(found) == len(categories) and complete:
            if scheme == "icao" and "H" in found:
                found.setdefault("J", found["H"])
            return scheme, found
    return None, {}
