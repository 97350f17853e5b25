"""Rates as people write them: `2`, `0.5`, or `30/m` for a minute."""

import re
from fractions import Fraction

from rassp._io.column import Unreadable

_RATE = re.compile(
    r"[$€£]? ?(\d{1,12}(?:[.,]\d{0,20})?|\.\d{1,20})(e[-+]?\d\d?)? ?[$€£]? ?(?:/ ?(s|m|min))?",
    re.ASCII | re.IGNORECASE,
)
_GROUPED = re.compile(r"[1-9]\d{0,2},\d{3}")


def rate(text: str, per: int = 1) -> Fraction:
    """The cost of a second. A rate without a unit is for `per` seconds."""
    match = _RATE.fullmatch(text)
    if not match:
        raise Unreadable("is no rate: write a number from 0 up, such as 2, or 30/m for a minute")
    number, exponent, unit = match.groups("")
    if _GROUPED.fullmatch(number):
        raise Unreadable("may hold a decimal or a thousands separator: write 1.234 or 1234")
    seconds = {"": per, "s": 1}.get(unit.lower(), 60)
    return Fraction(number.replace(",", ".") + exponent) / seconds
