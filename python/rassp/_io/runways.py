"""The `runways` option, and finding a runway by the name that a user wrote."""

import numbers
import re
from collections.abc import Sequence

from rassp._io.column import Unreadable
from rassp._io.options import names
from rassp._util.checks import whole_number
from rassp._util.errors import InputError
from rassp._util.limits import MAX_RUNWAYS
from rassp._util.wording import key


def given_runways(option: object) -> int | list[str] | None:
    """A count, or names. `09` and `27,` are names."""
    if option is None:
        return None
    if isinstance(option, str) and re.fullmatch(r"\s*(?:0|[-+]?[1-9]\d{0,8})\s*", option):
        option = int(option)
    if isinstance(option, numbers.Number):
        return whole_number("the number of runways", option, 1, MAX_RUNWAYS)
    given = names("runways", option)
    if isinstance(option, str) and re.fullmatch(r"[-+]?\d*\.\d+", option.strip()):
        given = []
    if not 0 < len(given) <= MAX_RUNWAYS or len(set(map(_plain, given))) < len(given):
        raise InputError(
            f"--runways is {option!r}: give a count, or up to {MAX_RUNWAYS} different names "
            "such as 27L,27R"
        )
    return given


def runway_names(option: object, in_headers: Sequence[str], notices: list[str]) -> list[str]:
    """The runways to plan, where `in_headers` are those that have their own times."""
    given = given_runways(option)
    if given is None and not in_headers:
        notices.append("planned for one runway; --runways gives more")
    if isinstance(given, list):
        return given
    numbered = [str(number) for number in range(1, (given or len(in_headers) or 1) + 1)]
    if len(in_headers) == len(numbered) and set(in_headers) != set(numbered):
        return list(in_headers)
    return numbered


def runway_index(text: str, runways: Sequence[str]) -> int:
    for index, name in enumerate(runways):
        if _plain(name) == _plain(text):
            return index
    raise Unreadable(
        f"is none of the runways {', '.join(runways)}: correct it, or name them all with --runways"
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
