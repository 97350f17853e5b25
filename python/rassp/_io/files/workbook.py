"""Workbooks: .xlsx, .xlsm, .xlsb, .xls and .ods.

calamine holds a sheet as a full rectangle and aborts the process when that cannot be allocated,
which two cells far apart are enough for. So it runs in a process of its own, wherever there is
an interpreter to start.
"""

import io
import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from rassp._io import limits
from rassp._io.files.other_formats import refuse_other_zip
from rassp._io.files.source import ZIP
from rassp._io.files.table import Row, Table, check_extent
from rassp._util.errors import InputError
from rassp._util.spelling import option

_SCRIPT = Path(__file__).with_name("workbook_process.py")
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\s[^<>]*?\br="([A-Z]{1,7})(\d{1,10})"[^<>]*+(?<!/)>')


def workbook_tables(name: str, data: bytes, sheet: str | None) -> list[Table]:
    """The sheets with these names or numbers, or else every visible sheet that has cells."""
    if data.startswith(ZIP):
        _check_archive(name, data)
    request = {
        "sheet": sheet,
        "option": option("sheet"),
        "cells": limits.MAX_CELLS,
        "memory": limits.MAX_WORKBOOK_MEMORY,
    }
    answer = (_read_apart if _has_interpreter() else _read_here)(name, data, request)
    if "error" in answer:
        raise InputError(f"cannot read {name}: {answer['error']}")
    tables = [
        Table(f"{name}, sheet {title!r}", [Row(*row) for row in rows], sheet=title)
        for title, rows in answer["sheets"]
    ]
    for table in tables:
        check_extent(table.name, len(table.rows), 0)
    return [table for table in tables if table.rows] or [Table(name, [])]


def _check_archive(name: str, data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(f"{name} is a damaged workbook ({error}): save it again") from error
    refuse_other_zip(name, [part.filename for part in parts])
    if (size := sum(part.file_size for part in parts)) > limits.MAX_UNPACKED_BYTES:
        raise InputError(
            f"{name} unpacks to {size >> 20:,} MiB, past the limit of "
            f"{limits.MAX_UNPACKED_BYTES >> 20} MiB: save the sheet with the flights as CSV"
        )


def _has_interpreter() -> bool:
    """In a frozen application, or one that embeds Python, `sys.executable` is the host program."""
    if getattr(sys, "frozen", False) or "__compiled__" in globals() or not _SCRIPT.is_file():
        return False
    program = Path(sys.executable or "")
    return bool(re.fullmatch(r"(python|pypy)[\d.]*[dtw]?(\.exe)?", program.name.lower()))


def _read_apart(name: str, data: bytes, request: dict[str, Any]) -> Any:
    try:
        process = subprocess.run(
            [sys.executable, str(_SCRIPT), json.dumps(request)],
            input=data,
            capture_output=True,
            check=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [_SCRIPT.parent, *sys.path]))},
        )
    except subprocess.SubprocessError as error:
        raise _past_limits(name) from error
    except OSError:
        return _read_here(name, data, request)
    return json.loads(process.stdout)


def _read_here(name: str, data: bytes, request: dict[str, Any]) -> Any:
    from rassp._io.files.workbook_process import answer

    try:
        if not data.startswith(ZIP) or _largest_sheet(data) <= limits.MAX_CELLS:
            return answer(data, request)
    except (KeyboardInterrupt, SystemExit):
        raise
    # A panic in Rust is no `Exception`.
    except BaseException as error:
        raise _past_limits(name) from error
    raise _past_limits(name)


def _largest_sheet(data: bytes) -> int:
    """The most cells that a sheet of an .xlsx workbook spans."""
    largest = 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for part in archive.infolist():
            height, letters = 0, b""
            for cell in _FILLED_CELL.finditer(archive.read(part)):
                height = max(height, int(cell[2]))
                letters = max(letters, cell[1], key=lambda each: (len(each), each))
            width = sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1]))
            largest = max(largest, height * width)
    return largest


def _past_limits(name: str) -> InputError:
    return InputError(
        f"cannot read {name} within the limits of {limits.MAX_CELLS:,} cells, "
        f"{limits.MAX_WORKBOOK_MEMORY >> 20:,} MiB and {limits.MAX_WORKBOOK_SECONDS} s: it is "
        "damaged, or has a cell far from the others. Save the sheet with the flights as CSV"
    )
