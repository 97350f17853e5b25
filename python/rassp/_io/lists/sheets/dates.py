"""Dates that a list does not write out in every row."""

from dataclasses import replace

from rassp._io.lists.sheets.header import Sheet
from rassp._io.lists.sheets.headings import DATES
from rassp._io.lists.words.roles import DATE_ROLES
from rassp._io.times.stamps import lacks_year
from rassp._util.wording import key, quoted

_PARTS = (
    {"year", "jahr", "annee", "ano", "anno"},
    {"month", "monat", "mois", "mes", "mese"},
    {"day", "dayofmonth", "tag", "jour", "dia", "giorno"},
)


def with_whole_dates(sheet: Sheet, places: dict[str, int]) -> tuple[Sheet, dict[str, int]]:
    if "date" not in places or key(sheet.title(places["date"])) in _PARTS[-1]:
        sheet, places = _from_parts(sheet, places)
    written = list(filter(None, sheet.cells(places["date"]))) if "date" in places else []
    if len(set(written)) == 1 and lacks_year(written[0]):
        notice = f"left the date {quoted(written[0])} unused, as it has no year"
        rest = {role: place for role, place in places.items() if role != "date"}
        return replace(sheet, notices=[*sheet.notices, notice]), rest
    return sheet, places


def with_title_date(sheet: Sheet, places: dict[str, int], day: str) -> tuple[Sheet, dict[str, int]]:
    """Gives every flight the `day` that its table is headed with."""
    width = sheet.width
    sheet = sheet.with_cells(width, [day] * len(sheet.rows), f"took {quoted(day)} as the date")
    header = sheet.header and [*sheet.header, DATES]
    return replace(sheet, header=header, loose_date=width), places | {"date": width}


def _from_parts(sheet: Sheet, places: dict[str, int]) -> tuple[Sheet, dict[str, int]]:
    found = [[at for at in sheet.places if key(sheet.title(at)) in names] for names in _PARTS]
    if not all(len(each) == 1 and all(map(str.isdigit, sheet.sample(*each))) for each in found):
        return sheet, places
    year, month, day = (each[0] for each in found)
    dates = ["-".join(parts) for parts in zip(*map(sheet.cells, (year, month, day)), strict=True)]
    notice = f"made dates of {sheet.label(year)}, {sheet.label(month)} and {sheet.label(day)}"
    # Tables of whole flights that part their dates like this date them by departure.
    has_ends = places.keys() >= {"origin", "destination", "arrival_time", "departure_time"}
    role = next((role for role in DATE_ROLES if places.get(role) == day), None)
    role = role or ("departure_date" if has_ends else "date")
    return sheet.with_cells(day, dates, notice), places | {role: day}
