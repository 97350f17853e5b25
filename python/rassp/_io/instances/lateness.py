"""Options such as `late` and `early`: one length of time, or one for each operation."""

from rassp._io.column import Unreadable
from rassp._io.lists.words import vocabulary
from rassp._io.options import listed_pairs
from rassp._model.standards import OPERATIONS
from rassp._util.durations import seconds
from rassp._util.errors import InputError
from rassp._util.limits import MAX_HORIZON
from rassp._util.spelling import option

DEFAULT_LATE = 300
_FORM = "5m or as arrival=3m,departure=8m"


def default_notice() -> str:
    return f"took flights to be up to 5 minutes late; {option('late', ...)} says otherwise"


def by_operation(keyword: str, value: object) -> dict[str | None, int]:
    """Seconds for each operation that `value` speaks of. None stands for an unknown one."""
    found: dict[str | None, int] = {}
    for_all: dict[str | None, int] = {}
    for name, text in listed_pairs(keyword, value, _FORM):
        if not name:
            for_all = dict.fromkeys((*OPERATIONS, None), length(keyword, text))
            continue
        try:
            operation = vocabulary.operation(name)
        except Unreadable as complaint:
            raise InputError(f"{option(keyword)}: {name!r} {complaint}") from None
        if operation in found:
            raise InputError(f"{option(keyword)} gives {operation}s twice: write it as {_FORM}")
        found[operation] = length(keyword, text)
    return for_all | found


def length(keyword: str, value: object) -> int:
    found = seconds(option(keyword), value)
    if found > MAX_HORIZON // 8:
        raise InputError(
            f"{option(keyword)} is {value!r}, which is over a year: give one such as 5m"
        )
    return found
