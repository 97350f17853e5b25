"""Text with cells parted by commas, semicolons, tabs, bars or runs of spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from rassp._io.files.table import Row, Table, check_extent
from rassp._util.errors import InputError
from rassp._util.wording import quoted

_DELIMITERS = "\t;,|"
_SPACES = " "
_SAMPLE_ROWS = 200
_SAMPLE_CHARACTERS = 200_000
_SHAPES = b"".join(b" " if bytes([byte]).isspace() else b"x" for byte in range(256))
_AS_TEXT = re.compile(r'(?<![^,;\t\n])=(?="[\w :]*")')
_RULED_LINE = re.compile(r"[-=+:| ]*")


def delimited_table(name: str, text: str) -> Table:
    declared = re.match(r'"?sep=([^\r\n"])"?[,;]*(?=[\r\n])', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]
    delimiter = declared[1] if declared else _delimiter(text[:_SAMPLE_CHARACTERS])
    lines = max(text.count("\n"), text.count("\r"))
    cells = word_count(text) if delimiter == _SPACES else lines + text.count(delimiter)
    check_extent(name, lines, cells)
    if delimiter == _SPACES and _in_aligned_columns(text[:_SAMPLE_CHARACTERS]):
        text, delimiter = _with_tabs(text), "\t"
    # Exports write ="007" to keep a spreadsheet from dropping the zeros.
    text = _AS_TEXT.sub("", text) if '="' in text else text
    rows = []
    try:
        for row in _rows(text, delimiter):
            rows.append(row)
    except csv.Error as error:
        raise InputError(
            f"{name}, after row {rows[-1].number if rows else 0}: {error}. "
            "Look for a quotation mark that is never closed"
        ) from error
    if '"' in text:
        _check_quotes(name, rows, delimiter)
    return Table(name, rows)


def word_count(text: str) -> int:
    """Counted without building the words, which could fill the memory."""
    shape = text.encode("ascii", "replace").translate(_SHAPES)
    return shape.count(b" x") + shape.startswith(b"x")


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    lines: Iterator[str] = io.StringIO(text, newline=None)
    if delimiter == _SPACES:
        lines = (line.replace("\t", " ").strip() + "\n" for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = 1
    for raw in reader:
        cells = list(map(str.strip, raw))
        if not all(map(_RULED_LINE.fullmatch, cells)):
            yield Row(number, cells)
        number = reader.line_num + 1


def _delimiter(sample: str) -> str:
    """The delimiter that cuts the most rows into one same number of cells."""
    fits = {delimiter: _fit(sample, delimiter) for delimiter in _DELIMITERS}
    best = max(fits, key=fits.__getitem__)
    return _SPACES if _fit(sample, _SPACES)[0] > 3 * fits[best][0] else best


def _with_tabs(text: str) -> str:
    return "\n".join(re.sub(r"\s{2,}", "\t", line.strip()) for line in text.split("\n"))


def _in_aligned_columns(sample: str) -> bool:
    """Whether single spaces stand within cells, as in `LX 1  New York`."""
    with suppress(csv.Error):
        rows = islice(_rows(_with_tabs(sample), "\t"), _SAMPLE_ROWS)
        # A single space between two columns would stand in the same cell of every row.
        shapes = {tuple(map(word_count, row.cells)) for row in rows if len(row.cells) > 1}
        widths = set(map(len, shapes))
        return len(widths) == 1 and min(widths) > 2 and len(shapes) > 1
    return False


def _fit(sample: str, delimiter: str) -> tuple[int, int]:
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        for row in islice(_rows(sample, delimiter), _SAMPLE_ROWS):
            widths[len(row.cells)] += 1
    del widths[1]
    return widths.total(), max(widths, key=widths.__getitem__, default=0)


def _check_quotes(name: str, rows: list[Row], delimiter: str) -> None:
    """A stray quotation mark folds the rows after it into one cell, where they would be lost."""
    width = Counter(len(row.cells) for row in rows).most_common(1)[0][0] if rows else 0
    for row in (row for row in rows if "\n" in "".join(row.cells)):
        for number, cell in enumerate(row.cells, 1):
            if "\n" in cell and cell.count(delimiter) >= max(1, width - 1):
                raise InputError(
                    f"{name}, row {row.number}, column {number}: {quoted(cell)} runs on over the "
                    "next rows. Close or remove its quotation mark"
                )
