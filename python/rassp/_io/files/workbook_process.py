"""A workbook's sheets as rows of text. As a script, from standard input to JSON."""

import io
import json
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from typing import TYPE_CHECKING, Any

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

if TYPE_CHECKING or __package__:
    from rassp._io.files.cells import cell_text
else:
    from cells import cell_text  # Importing rassp would load numpy.

_DAY_ZERO = datetime(1899, 12, 31)
_DAY_ZERO_1904 = datetime(1904, 1, 1)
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
        # 25:00 comes as a day in the year from which the workbook counts: 1900 or 1904.
        if value.year <= 1900 or value.year == 1904:
            value -= _DAY_ZERO_1904 if value.year == 1904 else _DAY_ZERO
    return cell_text(value)


def _named(names: list[str], wanted: str) -> str:
    """The sheet with this name or number, or nothing."""
    known = {str(place): name for place, name in enumerate(names, 1)}
    known |= {name.strip().casefold(): name for name in reversed(names)}
    return known.get(wanted.strip().casefold(), "")


def _sheets(book: CalamineWorkbook, request: dict[str, Any]) -> dict[str, Any]:
    wanted, cells, option = request["sheet"], request["cells"], request["option"]
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is None:
        chosen = [sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible]
    else:
        # A comma may be part of a name, or stand between two.
        each = [wanted] if _named(names, wanted) else wanted.split(",")
        chosen = list(dict.fromkeys(_named(names, one) for one in each))
        if "" in chosen:
            return {"error": f"it has no sheet {wanted!r}. Give {option} one of {names}"}
    found, left = [], cells
    for name in chosen:
        sheet = book.get_sheet_by_name(name)
        height, width = (last + 1 for last in sheet.end or (0, 0))
        left -= height * width
        if left < 0:
            return {
                "error": f"sheet {name!r} reaches row {height:,} and column {width:,}, past the "
                f"limit of {cells:,} cells. Delete stray cells, or pick one sheet with {option}"
            }
        rows = ([_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False))
        found.append((name, [(number, row) for number, row in enumerate(rows, 1) if any(row)]))
    return {"sheets": found}


def answer(data: bytes, request: dict[str, Any]) -> dict[str, Any]:
    try:
        return _sheets(CalamineWorkbook.from_filelike(io.BytesIO(data)), request)
    except CalamineError as error:
        if "limit" in str(error):
            raise  # The caller states the limits.
        return {"error": f"{error}. Save it again as .xlsx without a password, or as CSV"}


def main() -> None:
    request = json.loads(sys.argv[1])
    _cap_memory(request["memory"])
    sys.stdout.write(json.dumps(answer(sys.stdin.buffer.read(), request)))


if __name__ == "__main__":
    main()
