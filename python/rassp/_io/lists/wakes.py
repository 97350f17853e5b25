"""Each flight's wake category, from its own cell or from its aircraft type."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from rassp._io.column import Listing
from rassp._io.lists import vocabulary
from rassp._io.lists.own_types import type_entries
from rassp._model.aircraft import letters_of
from rassp._model.standards import LETTERS, Scheme, Standard
from rassp._util.errors import InputError
from rassp._util.wording import key, quoted, row_numbers, some

_MOST_LISTED = 500
_AGAINST_TYPE = "kept wake categories that are not their type's (--column wake= goes by type)"
_HINTS: dict[Scheme, str] = {"icao": "icao", "recat-eu": "recat", "faa-cwt": "cwt"}


@dataclass(frozen=True)
class _Found:
    category: str | None
    remark: str | None = None


def wake_categories(
    listing: Listing, standard: Standard, types: object, doubtful: bool
) -> list[str]:
    """A `doubtful` wake column, such as one headed `Class`, must mostly agree with the types."""
    own_types = _own_types(types, standard)
    wakes, aircraft = listing.cells("wake"), listing.cells("type")
    if (scheme := _other_scheme(listing, standard)) is not None:
        _note_other_scheme(listing, standard, scheme)
        wakes = [""] * len(wakes)
    cells = list(zip(wakes, aircraft, strict=True))
    found = {(wake, name): _of_both(wake, name, standard, own_types) for wake, name in set(cells)}
    remarks, unknown = defaultdict(list), defaultdict(list)
    for row, pair in zip(listing.rows, cells, strict=True):
        if found[pair].category is None:
            unknown[("wake", pair[0]) if pair[0] else ("type", pair[1])].append(row)
        elif found[pair].remark:
            remarks[found[pair].remark].append(row)
    if unknown:
        raise _unknown(listing, standard, unknown)
    if doubtful and 2 * len(against := remarks.get(_AGAINST_TYPE, [])) > len(cells):
        raise listing.columns["wake"].refusal(
            listing.rows.index(against[0]),
            "is not the wake category of its aircraft type, and nor are most in its column: "
            "give --column wake= to go by type, or name the column as wake to keep them",
        )
    listing.notices.extend(f"{remark}: {row_numbers(rows)}" for remark, rows in remarks.items())
    return [found[pair].category or "" for pair in cells]


def _of_both(wake: str, name: str, standard: Standard, own_types: Mapping[str, _Found]) -> _Found:
    by_type = _of_type(name, standard, own_types)
    if not wake:
        return by_type
    written = _written(wake, standard)
    if by_type.category in (None, written.category):
        return written
    return _Found(written.category, _AGAINST_TYPE)


def _of_letter(letter: str | None, standard: Standard) -> _Found:
    category = standard.of_letter.get(letter or "")
    merged = letter == "J" and category == standard.of_letter.get("H")
    return _Found(category, f"counted super (J) as {category}" if merged else None)


def _written(text: str, standard: Standard) -> _Found:
    for category in standard.categories:
        if key(category) == key(text):
            return _Found(category)
    return _of_letter(standard.scheme and vocabulary.wake_letter(text, standard.scheme), standard)


def _of_type(text: str, standard: Standard, own_types: Mapping[str, _Found]) -> _Found:
    designator, letter = vocabulary.split_type(text)
    if designator in own_types:
        return own_types[designator]
    letters = letters_of(designator)
    if letter and standard.scheme == "icao":
        # In the United States, B738/L names the equipment on board, and is no light aircraft.
        if letters is None or letter == letters["icao"] or letters.get("recat-eu") == "F":
            return _of_letter(letter, standard)
        if (letter, letters["icao"]) not in (("H", "J"), ("H", "M")):
            category = _of_letter(letters["icao"], standard).category
            return _Found(category, f"went by the type, since /{letter} is not its wake category")
        return _of_letter(letter, standard)
    return _of_letter(
        letters.get(standard.scheme) if letters and standard.scheme else None, standard
    )


def _other_scheme(listing: Listing, standard: Standard) -> Scheme | None:
    """The scheme of the wake column, if it is not the standard's."""
    column = listing.columns.get("wake")
    if column is None or standard.scheme is None:
        return None
    counts = Counter(
        pair for pair in zip(column.cells, listing.cells("type"), strict=True) if pair[0]
    )

    def merit(scheme: Scheme) -> tuple[int, bool, bool, bool]:
        valid = agreeing = 0
        for (wake, name), count in counts.items():
            letter = vocabulary.wake_letter(wake, scheme)
            if scheme == "icao":
                letter = letter or vocabulary.WEIGHT_CLASSES.get(key(wake))
            letters = letters_of(vocabulary.split_type(name)[0])
            valid += count * (letter is not None)
            agreeing += count * (letters is not None and letters.get(scheme, "") == letter)
        hinted = _HINTS[scheme] in key(column.label)
        return valid, 2 * agreeing > counts.total(), hinted, scheme == standard.scheme

    merits = {scheme: merit(scheme) for scheme in LETTERS}
    best = max(merits, key=merits.__getitem__)
    # A column that is valid in no scheme is refused cell by cell, under the standard's own.
    return best if best != standard.scheme and merits[best][0] == counts.total() > 0 else None


def _note_other_scheme(listing: Listing, standard: Standard, scheme: Scheme) -> None:
    column = listing.columns["wake"]
    if "type" not in listing.columns:
        first = next(
            (i for i, c in enumerate(column.cells) if c and not _written(c, standard).category), 0
        )
        raise column.refusal(
            first,
            f"looks like a category of {scheme}, but the standard is {standard.name}: give "
            f"--standard {scheme}, or name a column of aircraft types with --column type=HEADER",
        )
    listing.notices.append(
        f"{column.label} holds categories of {scheme}, so those of {standard.name} come from "
        f"the aircraft types; --standard {scheme} uses the column"
    )


def _unknown(
    listing: Listing, standard: Standard, unknown: Mapping[tuple[str, str], list[int]]
) -> InputError:
    faults = []
    for (role, value), rows in unknown.items():
        column = listing.columns.get(role) or listing.columns["wake"]
        what = f"unknown {'category' if role == 'wake' else 'type'} {quoted(value)}"
        place = f"{column.label}, {row_numbers(rows, _MOST_LISTED)}"
        faults.append(f"{what if value else 'an empty cell'} ({place})")
    choices = ", ".join(standard.categories)
    remedy = f"Write one of {choices} in a wake column (--column wake=HEADER names one)"
    if example := next((value for role, value in unknown if role == "type" and value), None):
        pair = f"{vocabulary.split_type(example)[0][:20]}=CATEGORY"
        remedy += f", or give each type's own, in the form --types {pair} or --types FILE"
    return InputError(
        f"{listing.source}: no wake category of {standard.name} for "
        f"{some(faults, _MOST_LISTED)}. {remedy}"
    )


def _own_types(option: object, standard: Standard) -> dict[str, _Found]:
    own = {}
    for place, name, wake in type_entries(option):
        found = own[vocabulary.split_type(name)[0]] = _written(wake, standard)
        if found.category is None or not key(name):
            raise InputError(
                f"{place}: type {quoted(name)} has the category {quoted(wake)}. Give a type, and "
                f"one of {standard.name}'s: {', '.join(standard.categories)}"
            )
    return own
