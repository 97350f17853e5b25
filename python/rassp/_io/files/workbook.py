"""Workbooks: .xlsx, .xlsm, .xlsb, .xls and .ods.

calamine holds a sheet as a full rectangle and aborts the process when that cannot be allocated,
which two cells far apart are enough for. So it runs in a process of its own.
"""

import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from rassp._io import limits
from rassp._io.files.table import Row, Table, check_extent
from rassp._util.errors import InputError

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND))


def workbook_tables(name: str, data: bytes, sheet: str | None) -> list[Table]:
    """The sheets with these names or numbers, or else every visible sheet that has cells."""
    if data.startswith(_ZIP):
        _check_unpacked_size(name, data)
    answer = json.loads(_run_reader(name, data, sheet))
    if "error" in answer:
        raise InputError(f"cannot read {name}: {answer['error']}")
    tables = [
        Table(f"{name}, sheet {title!r}", [Row(*row) for row in rows], sheet=title)
        for title, rows in answer["sheets"]
    ]
    for table in tables:
        check_extent(table.name, len(table.rows), 0)
    return [table for table in tables if table.rows] or [Table(name, [])]


def _check_unpacked_size(name: str, data: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(part.file_size for part in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise InputError(f"{name} is a damaged workbook ({error}): save it again") from error
    if size > limits.MAX_UNPACKED_BYTES:
        raise InputError(
            f"{name} unpacks to {size >> 20:,} MiB, past the limit of "
            f"{limits.MAX_UNPACKED_BYTES >> 20} MiB: save the sheet with the flights as CSV"
        )


def _run_reader(name: str, data: bytes, sheet: str | None) -> bytes:
    request = {"sheet": sheet, "cells": limits.MAX_CELLS, "memory": limits.MAX_WORKBOOK_MEMORY}
    script = Path(__file__).with_name("workbook_process.py")
    try:
        return subprocess.run(
            [sys.executable, str(script), json.dumps(request)],
            input=data,
            capture_output=True,
            check=True,
            timeout=limits.MAX_WORKBOOK_SECONDS,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, [script.parent, *sys.path]))},
        ).stdout
    except subprocess.SubprocessError as error:
        raise InputError(
            f"cannot read {name} within the limits of {limits.MAX_CELLS:,} cells, "
            f"{limits.MAX_WORKBOOK_MEMORY >> 20:,} MiB and {limits.MAX_WORKBOOK_SECONDS} s: it is "
            "damaged, or has a cell far from the others. Save the sheet with the flights as CSV"
        ) from error
    except OSError as error:
        raise InputError(f"cannot start Python to read {name} ({error}): save it as CSV") from error
