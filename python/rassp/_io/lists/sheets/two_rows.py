"""A header that takes two rows, as merged cells in a spreadsheet make it."""

from collections import Counter
from itertools import zip_longest

from rassp._io.lists.words.roles import meanings
from rassp._io.lists.words.vocabulary import direction_in
from rassp._util.wording import key


def joined_header(upper: list[str], lower: list[str]) -> list[str] | None:
    """One header from both rows, if the upper one says more of the lower or fills its gaps."""
    directions = [direction for cell in upper if (direction := direction_in(cell))]
    counts = Counter(map(key, filter(None, lower)))
    # `Arrivals` and `Departures` may stand anywhere above their two sets of the same columns.
    are_sides = sorted(directions) == ["arrival", "departure"]
    sides = {name: iter(directions) for name, count in counts.items() if are_sides and count == 2}
    header, group, combined, filled = [], "", 0, 0
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or group
        both = f"{next(sides[key(below)]) if key(below) in sides else group} {below}".strip()
        if key(below) and both != below and (meanings(both) or counts[key(below)] > 1):
            header.append(both)
            combined += bool(meanings(both))
        elif below and (meanings(below) or not meanings(above)):
            header.append(below)
        else:
            header.append(above)
            filled += not below and bool(meanings(above))
    complements = filled >= 2 and sum(bool(meanings(cell)) for cell in lower) >= 2
    return header if sides or combined >= 2 or complements else None
