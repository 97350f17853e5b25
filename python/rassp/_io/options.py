"""The options of `read`, and the checks that need no file."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, fields
from datetime import datetime, time, tzinfo
from os import PathLike
from typing import Any, Literal, get_args
from zoneinfo import ZoneInfo

from rassp._io.files.cells import cell_text
from rassp._util.checks import listed, one_of
from rassp._util.errors import InputError

TimeFormat = Literal["hhmm", "seconds", "minutes", "unix", "serial"]
DateOrder = Literal["dmy", "mdy"]
Moment = str | int | time | datetime

RULE_OPTIONS = (
    "allow",
    "arrivals_only",
    "departures_only",
    "opens",
    "max_overtake",
    "frozen",
    "emergencies",
)
_FLAGS = {"start": "from", "end": "to", "columns": "column", "emergencies": "emergency"}


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """None means not given. `read` and docs/input-formats.md describe each."""

    runways: Any = None
    late: Any = None
    early: Any = None
    start: Moment | None = None
    end: Moment | None = None
    columns: Any = None
    standard: str | PathLike[str] | None = None
    types: Any = None
    operation: str | None = None
    airport: str | None = None
    time_format: TimeFormat | None = None
    date_order: DateOrder | None = None
    day_start: Moment | None = None
    timezone: tzinfo | None = None
    sheet: str | None = None
    encoding: str | None = None
    allow: Any = None
    arrivals_only: Any = None
    departures_only: Any = None
    opens: Any = None
    max_overtake: int | None = None
    frozen: Any = None
    emergencies: Any = None

    def refuse_all_but(self, usable: Collection[str], reason: str) -> None:
        unusable = [flag(k) for k, v in vars(self).items() if v is not None and k not in usable]
        if unusable:
            raise InputError(f"{reason}: leave out {', '.join(unusable)}")


OPTION_NAMES = tuple(field.name for field in fields(ReadOptions))


def checked_options(options: Mapping[str, Any]) -> ReadOptions:
    given = {name: value for name, value in options.items() if value is not None}
    for name in options:
        one_of("option", name, OPTION_NAMES)
    for name, choices in (("time_format", TimeFormat), ("date_order", DateOrder)):
        if name in given:
            given[name] = one_of(flag(name), str(given[name]).lower(), get_args(choices))
    for name in given.keys() & {"operation", "airport", "sheet", "encoding"}:
        given[name] = cell_text(given[name])
    if "timezone" in given:
        given["timezone"] = _zone(given["timezone"])
    return ReadOptions(**given)


def flag(option: str) -> str:
    return "--" + _FLAGS.get(option, option.replace("_", "-"))


def names(option: str, value: object) -> list[str]:
    """The items of `"A,B"`, of `["A", "B,C"]`, or of one number."""
    items = [value] if isinstance(value, str | int) else listed(flag(option), value)
    return [name.strip() for item in items for name in cell_text(item).split(",") if name.strip()]


def pairs(option: str, value: object, form: str) -> list[tuple[str, Any]]:
    """The items of a dict, or of texts such as `A=1`. `form` shows the user how to write one."""
    if value is None:
        return []
    if isinstance(value, Mapping):
        return [(cell_text(left), right) for left, right in value.items()]
    found = []
    for item in [value] if isinstance(value, str) else listed(flag(option), value):
        left, equals, right = cell_text(item).partition("=")
        if not equals:
            raise InputError(f"{flag(option)} is {item!r}: write it as {form}")
        found.append((left.strip(), right.strip()))
    return found


def _zone(value: object) -> tzinfo:
    if isinstance(value, tzinfo):
        # By name where there is one, which is what a saved plan keeps.
        name = getattr(value, "zone", None)
        return _zone(name) if name else value
    try:
        return ZoneInfo("UTC" if str(value).upper() in ("UTC", "Z") else str(value))
    except (KeyError, ValueError, OSError, ImportError, TypeError) as error:
        raise InputError(
            f"unknown --timezone {value!r}: give a name such as Europe/Zurich or UTC"
        ) from error
