"""Lengths of time as people write them: `300`, `90s`, `5m`, `1h30m`, `0:05:00`."""

import re
from datetime import timedelta
from fractions import Fraction

from rassp._util.checks import whole_number
from rassp._util.errors import InputError

Duration = int | float | str | timedelta

_NUMBER = r"(\d{1,15}(?:\.\d{1,9})?)"
_WITH_UNITS = re.compile(
    rf"(?:{_NUMBER} ?(?:h|hrs?|hours?) ?)?"
    rf"(?:{_NUMBER} ?(?:m|mins?|minutes?) ?)?"
    rf"(?:{_NUMBER} ?(?:s|secs?|seconds?))?"
)
_WITH_COLONS = re.compile(r"(\d{1,6}):([0-5]\d):([0-5]\d)")


def seconds(name: str, value: object) -> int:
    """`value` in whole seconds. A bare number is seconds."""
    if isinstance(value, timedelta):
        value = value.total_seconds()
    if not isinstance(value, str):
        return whole_number(f"{name}, in seconds,", value)
    text = " ".join(value.lower().split())
    if re.fullmatch(_NUMBER, text):
        text += "s"
    match = _WITH_UNITS.fullmatch(text) or _WITH_COLONS.fullmatch(text)
    if not text or not match:
        raise InputError(f"{name} is {value!r}: write a length of time such as 90s, 5m or 1h30m")
    hours, minutes, rest = (Fraction(part or 0) for part in match.groups())
    total = 3600 * hours + 60 * minutes + rest
    if total.denominator != 1:
        raise InputError(f"{name} is {value!r}, which is not a whole number of seconds")
    return whole_number(f"{name}, in seconds,", int(total))
