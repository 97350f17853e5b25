"""JSON: a list of records, one record a line, a list of rows or an object of columns."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Any

from rassp._io.files.cells import cell_text
from rassp._io.files.table import Row, Table, check_extent
from rassp._io.limits import MAX_JSON_DEPTH
from rassp._util.errors import InputError
from rassp._util.wording import key

_START = re.compile(r'\s*+(?://.*+\s*+)*+(?:\{\s*["}]|\[\s*[\[{\]])')
_STRING = re.compile(r'"(?:[^"\\]++|\\.?)*+"?', re.DOTALL)
_SPACE = re.compile(r"\s*")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))


def is_json(text: str) -> bool:
    return _START.match(text) is not None


def parsed_json(name: str, text: str) -> Any:
    """The document, or a list of them when several follow each other."""
    _check_shape(name, text)
    decoder, documents, position = json.JSONDecoder(), [], 0
    try:
        while (position := _SPACE.match(text, position).end()) < len(text):  # type: ignore[union-attr]
            document, position = decoder.raw_decode(text, position)
            documents.append(document)
    except ValueError as error:
        raise InputError(f"{name} is not valid JSON: {error}. Mend it or save it again") from error
    return documents[0] if len(documents) == 1 else documents


def records_table(name: str, document: object) -> Table:
    records = _records(name, document)
    if records and all(isinstance(record, list | tuple) for record in records):
        check_extent(name, len(records), sum(map(len, records)))
        rows = (Row(n, [cell_text(cell) for cell in row]) for n, row in enumerate(records, 1))
        return Table(name, [row for row in rows if any(row.cells)])
    flat = []
    for number, record in enumerate(records, 1):
        if not isinstance(record, Mapping):
            raise InputError(
                f'{name}, row {number}: {record!r:.60} is not a record such as {{"id": "AB1", ...}}'
            )
        flat.append(dict(_fields(record)))
    header = list(dict.fromkeys(field for record in flat for field in record))
    check_extent(name, len(flat), len(flat) * len(header))
    rows = (Row(n, [record.get(field, "") for field in header]) for n, record in enumerate(flat, 1))
    return Table(name, [row for row in rows if any(row.cells)], header)


def _check_shape(name: str, text: str) -> None:
    """Refuse what would exhaust the parser's stack or memory, before it runs."""
    check_extent(name, 0, max(text.count(","), text.count('"') // 4))
    brackets = _STRING.sub("", text).encode("ascii", "ignore").translate(None, _NOT_BRACKETS)
    check_extent(name, len(brackets) // 8, 0)
    depths = accumulate(1 if bracket in b"[{" else -1 for bracket in brackets)
    if any(depth > MAX_JSON_DEPTH for depth in depths):
        raise InputError(
            f"{name} nests deeper than the limit of {MAX_JSON_DEPTH} levels: "
            "give a list with one record for each flight"
        )


def _records(name: str, document: object) -> Sequence[Any]:
    if isinstance(document, list | tuple):
        return document
    if not isinstance(document, Mapping):
        raise InputError(f"{name} must hold a list with one record for each flight")
    if document and all(isinstance(value, Mapping) for value in document.values()):
        return _by_index(name, document)
    lists = {k: v for k, v in document.items() if isinstance(v, list | tuple)}
    if lists.keys() >= {"columns", "data"}:
        return [lists["columns"], *lists["data"]]
    nested = {k: v for k, v in lists.items() if v and isinstance(v[0], Mapping | list | tuple)}
    if nested and {key(str(kind)) for kind in nested} <= {"arrivals", "departures"}:
        return [
            {"operation": kind, **record} if isinstance(record, Mapping) else record
            for kind, records in nested.items()
            for record in records
        ]
    if len(nested) == 1:
        return next(iter(nested.values()))
    if nested:
        raise InputError(f"{name} holds several lists, {list(nested)}: keep the one with flights")
    if len(lists) < len(document):
        return [document]
    if len({len(column) for column in lists.values()}) > 1:
        raise InputError(f"the columns of {name} differ in length: give a value for each flight")
    return [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]


def _by_index(name: str, document: Mapping[Any, Mapping[Any, Any]]) -> Sequence[Any]:
    """Records by their index, or columns of values by index, as pandas writes them."""
    indices = dict.fromkeys(index for column in document.values() for index in column)
    if all(str(index).isdigit() for index in indices):
        check_extent(name, len(indices), len(indices) * len(document))
        return [{field: column.get(i) for field, column in document.items()} for i in indices]
    if len(document) == 1 and not str(*document).isdigit():
        return _records(name, *document.values())
    return [{"name": index, **record} for index, record in document.items()]


def _fields(record: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """A nested record's fields get dotted names, such as `aircraft.type`."""
    for field, value in record.items():
        if isinstance(value, Mapping) and prefix.count(".") < MAX_JSON_DEPTH:
            yield from _fields(value, f"{prefix}{field}.")
        else:
            yield f"{prefix}{field}".strip(), cell_text(value)
