"""The tables that hold a source's flights: mostly one, or else one for each direction or sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from rassp._errors import InputError
from rassp._io.column import Column, Listing
from rassp._io.files.table import Table
from rassp._io.lists.columns import chosen_columns, has_times, missing
from rassp._io.lists.dates import with_whole_dates
from rassp._io.lists.header import Sheet, sheet_of
from rassp._io.lists.side_by_side import halves
from rassp._io.lists.vocabulary import direction_in
from rassp._io.options import ReadOptions
from rassp._io.runways import given_runways
from rassp._io.wording import quoted, some
from rassp._standards.tables import Scheme
from rassp._types import Operation


@dataclass(frozen=True)
class Part:
    sheet: Sheet
    places: dict[str, int]
    name: str
    """What tells it from the other parts, such as `sheet 'Arrivals'`."""
    operation: Operation | None
    """The direction that its place in the source shows."""


def parts_of(
    tables: Sequence[Table], named: dict[str, str], options: ReadOptions, scheme: Scheme | None
) -> list[Part]:
    runways = given_runways(options.runways)
    runways = runways if isinstance(runways, list) else []
    found, refusals = {}, []
    for table in tables:
        try:
            found[table.sheet or ""] = _parts(table, named, scheme, runways)
        except InputError as refusal:
            refusals.append((len(table.rows), refusal))
    if not found or (refusals and options.sheet is not None):
        raise max(refusals, key=lambda pair: pair[0])[1]
    titles = list(found) if options.sheet is not None else _with_flights(found)
    parts = [part for title in titles for part in found[title]]
    if others := [
        quoted(table.sheet or "") for table in tables if (table.sheet or "") not in titles
    ]:
        read = " and ".join(map(repr, titles))
        parts[0].sheet.notices.insert(0, f"read sheet {read} and not {some(others)}; see --sheet")
    return parts


def joined(parts: Sequence[Part], listings: Sequence[Listing]) -> Listing:
    """One list of all parts' movements, whose labels and notices say which part they are of."""
    if len(listings) == 1:
        return listings[0]
    source = listings[0].source.rpartition(", sheet ")[0] or listings[0].source
    rows = [row for listing in listings for row in listing.rows]
    columns = {}
    for role in dict.fromkeys(role for listing in listings for role in listing.columns):
        cells, labels = [], []
        for part, listing in zip(parts, listings, strict=True):
            cells += listing.cells(role)
            own = listing.columns[role].labels if role in listing.columns else None
            labels += [f"{each} of {part.name}" for each in own or [role] * len(listing.rows)]
        columns[role] = Column(source, rows, cells, labels)
    notices = [f"joined {' and '.join(part.name for part in parts)} into one list"]
    for part, listing in zip(parts, listings, strict=True):
        notices += [f"{part.name}: {notice}" for notice in listing.notices]
    return Listing(source, rows, columns, notices)


def _parts(
    table: Table, named: dict[str, str], scheme: Scheme | None, runways: list[str]
) -> list[Part]:
    def part(sheet: Sheet, name: str, operation: Operation | None) -> Part:
        places = chosen_columns(sheet, named, scheme, runways)
        if not has_times(places):
            raise missing(sheet, "time", "times")
        if "date" not in named or named["date"]:
            sheet, places = with_whole_dates(sheet, places)
        return Part(sheet, places, name, operation)

    sheet = sheet_of(table, named.values())
    sides = {} if any(map(named.get, ("time", "type", "wake"))) else halves(sheet)
    if sides:
        return [part(half, f"the {operation}s", operation) for operation, half in sides.items()]
    return [part(sheet, f"sheet {table.sheet!r}", direction_in(table.sheet or ""))]


def _with_flights(found: dict[str, list[Part]]) -> list[str]:
    """The one sheet that has flights, or the two that are named for their directions."""
    titles = [title for title, parts in found.items() if parts[0].places.keys() & {"wake", "type"}]
    directions = sorted(direction_in(title) or "" for title in titles)
    if len(titles) > 1 and directions != ["arrival", "departure"]:
        raise InputError(
            f"{found[titles[0]][0].sheet.name} is not the only one with flights: give --sheet one "
            f"of {some([quoted(title) for title in titles])}, or several to plan them together"
        )
    return titles or list(found)[:1]
