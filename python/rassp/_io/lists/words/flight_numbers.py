"""Flight numbers, by which rows refer to each other."""

import re

from rassp._util.wording import key

_NUMBER = re.compile(r"\b(?:([A-Z]{2,3}|\d[A-Z])[ -]?0*|([A-Z]\d)[ -]?)(\d{1,4}[A-Z]{0,2})\b")


def numbers_in(text: str) -> set[str]:
    """In one spelling for `KL 0641` and `KL641`."""
    return set(map("".join, _NUMBER.findall(text.upper())))


def numbers_of_id(name: str) -> set[str]:
    """None for an id such as `SIM-01-A`, which only starts like a flight number."""
    return set() if key(_NUMBER.sub("", name.upper())) else numbers_in(name)
