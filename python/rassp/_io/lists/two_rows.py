"""A header that takes two rows, as merged cells in a spreadsheet make it."""

from collections import Counter
from itertools import zip_longest

from rassp._io.lists.roles import meanings
from rassp._io.lists.vocabulary import direction_in
from rassp._io.wording import key


def joined_header(upper: list[str], lower: list[str]) -> list[str] | None:
    """One header from both rows, if the upper one says more of the lower."""
    return _under_directions(upper, lower) or _under_groups(upper, lower)


def _under_directions(upper: list[str], lower: list[str]) -> list[str] | None:
    """`Arrivals` and `Departures` above two sets of the same columns."""
    directions = [direction for cell in upper if (direction := direction_in(cell))]
    counts = Counter(map(key, filter(None, lower)))
    if len(directions) != 2 or len(set(directions)) != 2 or 2 not in counts.values():
        return None
    unused = {name: iter(directions) for name, count in counts.items() if count == 2}
    return [f"{next(unused[key(cell)])} {cell}" if key(cell) in unused else cell for cell in lower]


def _under_groups(upper: list[str], lower: list[str]) -> list[str] | None:
    """`Scheduled` and `Actual`, each above `Arr` and `Dep`."""
    header, group, combined = [], "", 0
    for above, below in zip_longest(upper, lower, fillvalue=""):
        group = above or group
        if group and key(below) and meanings(f"{group} {below}"):
            header.append(f"{group} {below}")
            combined += 1
        elif below and (meanings(below) or not meanings(above)):
            header.append(below)
        else:
            header.append(above)
    return header if combined >= 2 else None
