"""A table that holds two lists side by side: the arrivals, and the departures."""

import re
from collections import defaultdict
from dataclasses import replace

from rassp._io.files.table import Row
from rassp._io.lists.sheets.header import Sheet
from rassp._io.lists.words import vocabulary
from rassp._io.lists.words.roles import TIME_ROLES, direction_of_time, meanings
from rassp._model.aircraft_names import letters_of
from rassp._util.types import Operation
from rassp._util.wording import key, title_words

_RENAMED_TWIN = re.compile(r"\.1$|_duplicated_0$")
"""What pandas and polars add to a repeated header."""
_AIRCRAFT = {"type": vocabulary.is_type, "wake": vocabulary.is_wake}


def halves(sheet: Sheet) -> dict[Operation, Sheet]:
    """Empty unless each direction has its own times and aircraft: a stay has only one aircraft."""
    titles = [sheet.title(place) for place in sheet.places]
    bare = [_bare(title) for title in titles]
    owners = {
        place: direction
        for place, title in enumerate(titles)
        if (direction := vocabulary.direction_in(title) or direction_of_time(title))
    }
    timed = [d for at, d in owners.items() if meanings(titles[at]).keys() & TIME_ROLES]
    order = list(dict.fromkeys(timed))
    twins = _twins(bare)
    aircraft = [at for at in sheet.places if _is_aircraft(sheet, bare[at], at)]
    if len(order) < 2 or len(aircraft) < 2:
        return {}
    pair = next((pair for pair in twins if pair[0] in aircraft), [aircraft[0], aircraft[-1]])
    named = {owners.get(place) for place in pair} == set(order)
    two_ids = sum("id" in meanings(title) for title in bare) > 1
    if not set(pair) <= set(aircraft) or not (
        named or pair in twins or (two_ids and _differ(sheet, pair))
    ):
        return {}
    for each_pair in (pair, *twins):
        owners = dict(zip(each_pair, order, strict=True)) | owners
    left, right = ([at for at, owner in owners.items() if owner == each] for each in order)
    if max(left) < min(right):
        for place in range(min(left), len(titles)):
            if "date" not in meanings(titles[place]):
                owners.setdefault(place, order[place >= min(right)])
    elif not named:
        return {}
    return {each: _half(sheet, bare, owners, each, each == order[0]) for each in order}


def _bare(title: str) -> str:
    """`type` for `Dep Type` and for `Type.1`."""
    parts = title_words(_RENAMED_TWIN.sub("", title))
    rest = " ".join(part for part in parts if not vocabulary.direction_in(part))
    return rest if key(rest) not in ("", key(title)) else title


def _twins(titles: list[str]) -> list[list[int]]:
    places = defaultdict(list)
    for place, title in enumerate(titles):
        places[key(title)].append(place)
    return [pair for name, pair in places.items() if name and len(pair) == 2]


def _is_aircraft(sheet: Sheet, title: str, place: int) -> bool:
    roles = meanings(title).keys() & _AIRCRAFT
    return any(vocabulary.mostly(_AIRCRAFT[role])(sheet.sample(place)) for role in roles)


def _differ(sheet: Sheet, pair: list[int]) -> bool:
    """Whether some row has aircraft of two wake categories."""
    rows = set(zip(*map(sheet.cells, pair), strict=True))
    return any(len({_icao_letter(cell) for cell in cells} - {None}) == 2 for cells in rows)


def _icao_letter(cell: str) -> str | None:
    letters = letters_of(vocabulary.split_type(cell)[0])
    return letters["icao"] if letters else vocabulary.wake_letter(cell, "icao")


def _half(
    sheet: Sheet, header: list[str], owners: dict[int, Operation], own: Operation, first: bool
) -> Sheet:
    """The other half's columns are emptied, so that columns keep their numbers."""

    def masked(cells: list[str]) -> list[str]:
        return [cell if owners.get(at, own) == own else "" for at, cell in enumerate(cells)]

    rows = []
    for number, cells in sheet.rows:
        filled = {owners[at] for at, cell in enumerate(cells) if cell and at in owners}
        # A row that neither half fills is kept once, to be refused rather than lost.
        if own in filled or (first and not filled):
            rows.append(Row(number, masked(cells)))
    return replace(sheet, header=masked(header), rows=rows, notices=sheet.notices * first)
