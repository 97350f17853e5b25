"""The `runways` option, and finding a runway by the name that a user wrote."""

import numbers
import re
from collections.abc import Sequence
from dataclasses import replace

from rassp._io.column import Unreadable
from rassp._io.options import names
from rassp._model.layout import Layout, ModeChange
from rassp._util.checks import whole_number
from rassp._util.errors import InputError
from rassp._util.limits import MAX_RUNWAYS
from rassp._util.spelling import option
from rassp._util.wording import key


def given_runways(value: object) -> int | list[str] | None:
    """A count, or names. `09` and `27,` are names."""
    if value is None:
        return None
    if isinstance(value, str) and re.fullmatch(r"\s*(?:0|[-+]?[1-9]\d{0,8})\s*", value):
        value = int(value)
    if isinstance(value, numbers.Number):
        return whole_number("the number of runways", value, 1, MAX_RUNWAYS)
    given = names("runways", value)
    if isinstance(value, str) and re.fullmatch(r"[-+]?\d*\.\d+", value.strip()):
        given = []
    if not 0 < len(given) <= MAX_RUNWAYS or len(set(map(_plain, given))) < len(given):
        raise InputError(
            f"{option('runways')} is {value!r}: give a count, or up to {MAX_RUNWAYS} different "
            "names such as 27L,27R"
        )
    return given


def runway_names(value: object, in_headers: Sequence[str], notices: list[str]) -> list[str]:
    """The runways to plan, where `in_headers` are those that have their own times."""
    given = given_runways(value)
    if given is None and not in_headers:
        notices.append(f"planned for one runway; {option('runways', ...)} gives more")
    if isinstance(given, list):
        return given
    numbered = [str(number) for number in range(1, (given or len(in_headers) or 1) + 1)]
    if len(in_headers) == len(numbered) and set(in_headers) != set(numbered):
        return list(in_headers)
    return numbered


def layout_among(layout: Layout, given: int | list[str] | None) -> Layout:
    """The layout with only the runways that the option `runways` names."""
    if given is None or given == len(layout.runways):
        return layout
    wanted = set(map(_plain, given if isinstance(given, list) else [str(given)]))
    kept = {name for name in layout.names if _plain(name) in wanted}
    if len(kept) < len(wanted):
        raise InputError(
            f"the layout has the runways {', '.join(layout.names)}, and {option('runways')} is "
            f"{given!r}: name some of those, or leave it out"
        )
    modes = (
        (c.at, {name: c.takes[name] for name in c.takes if name in kept}) for c in layout.changes
    )
    return replace(
        layout,
        runways=[runway for runway in layout.runways if runway.name in kept],
        between=[each for each in layout.between if kept.issuperset(each.directions[0])],
        changes=[ModeChange(at, takes) for at, takes in modes if takes],
    )


def runway_index(text: str, runways: Sequence[str]) -> int:
    for index, name in enumerate(runways):
        if _plain(name) == _plain(text):
            return index
    raise Unreadable(
        f"is none of the runways {', '.join(runways)}: correct it, or name them all with "
        f"{option('runways')}"
    )


def runway_indices(text: str, runways: Sequence[str]) -> list[int]:
    """The runways in a cell such as `27L 27R`, `27L/27R` or `any`."""
    if _plain(text) in map(_plain, runways):
        return [runway_index(text, runways)]
    if key(text) in ("", "any", "all", "both"):
        return list(range(len(runways)))
    parts = re.split(r"[\s,;|/+&]+|\b(?:or|and|rwy|runway)\b", text, flags=re.IGNORECASE)
    return sorted({runway_index(part, runways) for part in parts if key(part)})


def _plain(name: str) -> str:
    # A spreadsheet turns runway 09 into 9.
    return re.sub(r"^(?:runway|rwy|rw)?0*(?=\d)", "", key(name)) or name
