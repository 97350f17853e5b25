"""A script: a workbook comes on standard input, and its sheets leave as JSON rows of text."""

import io
import json
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import TYPE_CHECKING

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

if TYPE_CHECKING:
    from rassp._io.files.cells import cell_text
else:
    from cells import cell_text  # Importing rassp would load numpy.

_DAY_ZERO = datetime(1899, 12, 31)
_MILLISECOND = timedelta(milliseconds=1)


def _cap_memory(size: int) -> None:
    if sys.platform != "win32":
        import resource

        # This fails where a lower cap already holds.
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (size, size))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _text(value: object) -> str:
    if isinstance(value, time):
        value = datetime.combine(_DAY_ZERO, value)
    elif type(value) is date:
        value = datetime.combine(value, time())
    # A sheet keeps times as fractions of a day, which can fall just beside a whole second.
    if isinstance(value, datetime) and value.year < 9999:
        if value.microsecond >= 999_000 or value.microsecond <= 1000:
            value = (value + _MILLISECOND).replace(microsecond=0)
        # 25:00 comes as a day in 1900.
        if value.year <= 1900:
            value -= _DAY_ZERO
    return cell_text(value)


def _named(names: list[str], wanted: str) -> str:
    """The sheet with this name or number, or nothing."""
    known = {str(place): name for place, name in enumerate(names, 1)}
    known |= {name.strip().casefold(): name for name in reversed(names)}
    return known.get(wanted.strip().casefold(), "")


def _sheets(book: CalamineWorkbook, wanted: str | None, cells: int) -> dict[str, object]:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is None:
        chosen = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    else:
        # A comma may be part of a name, or stand between two.
        each = [wanted] if _named(names, wanted) else wanted.split(",")
        chosen = list(dict.fromkeys(_named(names, one) for one in each))
        if "" in chosen:
            return {"error": f"it has no sheet {wanted!r}. Give --sheet one of {names}"}
    found, left = [], cells
    for name in chosen:
        sheet = book.get_sheet_by_name(name)
        height, width = (last + 1 for last in sheet.end or (0, 0))
        left -= height * width
        if left < 0:
            return {
                "error": f"sheet {name!r} reaches row {height:,} and column {width:,}, past the "
                f"limit of {cells:,} cells. Delete stray cells, or pick one sheet with --sheet"
            }
        rows = ([_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False))
        found.append((name, [(number, row) for number, row in enumerate(rows, 1) if any(row)]))
    return {"sheets": found}


def main() -> None:
    request = json.loads(sys.argv[1])
    _cap_memory(request["memory"])
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        answer = _sheets(book, request["sheet"], request["cells"])
    except CalamineError as error:
        if "limit" in str(error):
            raise  # The caller states the limits.
        answer = {"error": f"{error}. Save it again as .xlsx without a password, or as CSV"}
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main()
