"""Further columns for one role, such as a flight number beside a callsign that has gaps.

The reserves of `id` have the roles `id 1`, `id 2` and so on.
"""

from dataclasses import replace

from rassp._io.column import Column
from rassp._io.listing import Listing
from rassp._io.lists.sheets.header import Sheet
from rassp._io.lists.words.roles import FITS, TIME_ROLES, main_role, meanings
from rassp._util.wording import key, row_numbers

_FILLED_IN = ("id", *TIME_ROLES, "type", "actual", "actual_arrival", "actual_departure")
_SPELLINGS = ("id", "origin", "destination")
"""Roles whose every column helps to recognise a flight or an airport."""
_OTHER_THINGS = ("date", "timestamp", "slot", "when", "name")


def add_reserves(
    sheet: Sheet, header: list[str], places: dict[str, int], settled: set[str]
) -> None:
    for role in {*_FILLED_IN, *_SPELLINGS}.intersection(places) - settled:
        ranked = sorted(
            (meaning[0], place)
            for place, title in enumerate(header)
            if (meaning := meanings(title).get(role)) and place not in places.values()
            if not key(title).startswith(_OTHER_THINGS) and key(title) != key(header[places[role]])
            if (FITS[role] if meaning[1] or role in TIME_ROLES else bool)(sheet.sample(place))
        )
        gaps = sheet.gaps(places[role]) if ranked else set()
        for rank, (_, place) in enumerate(ranked, 1):
            if role in _SPELLINGS or gaps - sheet.gaps(place):
                places[f"{role} {rank}"] = place
                gaps &= sheet.gaps(place)


def with_gaps_filled(listing: Listing) -> Listing:
    columns = dict(listing.columns)
    for role in dict.fromkeys(main_role(role) for role in columns if role != main_role(role)):
        if role == "status":
            continue
        first, columns[role] = columns[role], Column.coalesced(listing.all_of(role))
        cells = zip(listing.rows, first.cells, columns[role].cells, strict=True)
        if filled := [row for row, before, after in cells if after and not before]:
            others = dict.fromkeys(each for each in columns[role].labels if each != first.label)
            listing.notices.append(
                f"took {' or '.join(others)} where {first.label} is empty: {row_numbers(filled)}"
            )
    return replace(listing, columns=columns)
