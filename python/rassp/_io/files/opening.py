"""Telling the kinds of source apart, by content and never by a file's name."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from rassp._io.files.delimited import delimited_table
from rassp._io.files.frames import frame_table
from rassp._io.files.other_formats import refuse_other_binary, refuse_other_text
from rassp._io.files.parquet import is_parquet, parquet_table
from rassp._io.files.records import is_json, parsed_json, records_table
from rassp._io.files.source import COMPOUND, ZIP, content, decoded, is_file
from rassp._io.files.table import Table
from rassp._util.errors import InputError
from rassp._util.spelling import option


@dataclass(frozen=True)
class Text:
    name: str
    text: str
    notices: Sequence[str] = ()


@dataclass(frozen=True)
class Document:
    """Parsed JSON, or Python lists and dicts of the same shape."""

    name: str
    value: Any
    notices: Sequence[str] = ()


Opened = Text | Document | list[Table]


def opened(source: object, sheet: str | None = None, encoding: str | None = None) -> Opened:
    name, data = content(source) if is_file(source) else ("the data", None)
    if isinstance(data, bytes) and data.startswith((ZIP, COMPOUND)):
        from rassp._io.files.workbook import workbook_tables

        _refuse(name, "encoding", encoding, "a text file")
        return workbook_tables(name, data, sheet)
    _refuse(name, "sheet", sheet, "a workbook")
    if isinstance(data, bytes):
        if is_parquet(data):
            _refuse(name, "encoding", encoding, "a text file")
            return [parquet_table(name, data)]
        refuse_other_binary(name, data)
    if data is not None:
        text, notices = decoded(name, data, encoding)
        refuse_other_text(name, text)
        if is_json(text):
            return Document(name, parsed_json(name, text), notices)
        return Text(name, text, notices)
    _refuse(name, "encoding", encoding, "a text file")
    if isinstance(source, list | tuple | Mapping):
        return Document(name, source)
    return [frame_table(source)]


def tables_of(source: Opened) -> list[Table]:
    """At least one table; several only from a workbook."""
    if isinstance(source, Text):
        return [replace(delimited_table(source.name, source.text), notices=source.notices)]
    if isinstance(source, Document):
        return [replace(records_table(source.name, source.value), notices=source.notices)]
    return source


def read_table(source: object) -> Table:
    """The rows of a text file, of JSON records, of a frame or of a workbook's first sheet."""
    return tables_of(opened(source))[0]


def _refuse(name: str, keyword: str, value: str | None, kind: str) -> None:
    if value is not None:
        raise InputError(f"{option(keyword)} is for {kind}, and {name} is not one: leave it out")
