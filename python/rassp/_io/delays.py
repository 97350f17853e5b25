"""The `late` and `early` options: one length of time, or one for each operation."""

from collections.abc import Mapping

from rassp._io.column import Unreadable
from rassp._io.lists import vocabulary
from rassp._io.options import flag, names, pairs
from rassp._model.standards import OPERATIONS
from rassp._util.durations import seconds
from rassp._util.errors import InputError
from rassp._util.limits import MAX_HORIZON

DEFAULT_LATE = 300
DEFAULT_NOTICE = "took flights to be up to 5 minutes late; --late says otherwise"


def by_operation(option: str, value: object) -> dict[str, int]:
    """Seconds for each operation that `value` speaks of."""
    if value is None:
        return {}
    if not isinstance(value, Mapping) and not (isinstance(value, str) and "=" in value):
        return dict.fromkeys(OPERATIONS, _length(option, value))
    form = "5m or as arrival=3m,departure=8m"
    found: dict[str, int] = {}
    for name, length in pairs(
        option, names(option, value) if isinstance(value, str) else value, form
    ):
        try:
            operation = vocabulary.operation(name)
        except Unreadable as complaint:
            raise InputError(f"{flag(option)}: {name!r} {complaint}") from None
        if operation in found:
            raise InputError(f"{flag(option)} gives {operation}s twice: write it as {form}")
        found[operation] = _length(option, length)
    return found


def _length(option: str, value: object) -> int:
    length = seconds(flag(option), value)
    if length > MAX_HORIZON // 8:
        raise InputError(f"{flag(option)} is {value!r}, which is over a year: give one such as 5m")
    return length
