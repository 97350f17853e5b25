"""Columns that have no role, though they may bear on the times."""

from rassp._io.lists.header import Sheet
from rassp._io.lists.roles import TIME_ROLES, meanings
from rassp._io.times.spelling import is_date
from rassp._util.errors import InputError
from rassp._util.wording import key, quoted, some

_DAY_HEADERS = {"day", "weekday", "dayofweek", "dayofmonth", "dow", "wochentag", "jour", "dia"}


def unused_times(sheet: Sheet, places: dict[str, int]) -> list[str]:
    """A notice, if other columns could have given the times."""
    labels = [
        sheet.label(place)
        for place in _unused(sheet, places)
        for role, (_, doubtful) in meanings(sheet.title(place)).items()
        if role in TIME_ROLES and not doubtful
    ]
    notice = f"left the times in {some(labels)} unused; --column time=HEADER takes one"
    return [notice] if labels else []


def check_no_halves(sheet: Sheet, places: dict[str, int]) -> None:
    for place in _unused(sheet, places):
        halves = {cell.lower() for cell in sheet.sample(place)}
        if "pm" in halves and halves <= {"am", "pm"} and "am" in key(sheet.title(place) or "am"):
            raise InputError(
                f"{sheet.name}, {sheet.label(place)}: AM and PM stand apart from the times. "
                "Join them, as in 7:05 PM, or delete the column if the times run to 24:00"
            )


def check_one_day(sheet: Sheet, places: dict[str, int]) -> None:
    """Times without dates would fold several days into one."""
    for place in _unused(sheet, places):
        sample = sheet.sample(place)
        if key(sheet.title(place)) in _DAY_HEADERS or (sample and all(map(is_date, sample))):
            days = {
                day: row.number for day, row in zip(sheet.cells(place), sheet.rows, strict=True)
            }
            days.pop("", None)
            if len(days) > 1:
                day, row = list(days.items())[1]
                raise InputError(
                    f"{sheet.name}, row {row}, {sheet.label(place)}: {quoted(day)} is a second "
                    "day, but the times have no dates. Name a column of whole dates with "
                    "--column date=HEADER, or give --column date= to go by the times alone"
                )


def _unused(sheet: Sheet, places: dict[str, int]) -> list[int]:
    return [place for place in sheet.places if place not in places.values()]
