"""An instance as the members of a JSON object, and back."""

from dataclasses import dataclass, field, fields
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from rassp._io.saved.typed import record
from rassp._model.clock import Clock
from rassp._model.flight import Flight
from rassp._model.instance import Instance
from rassp._model.rules import Rules
from rassp._util.errors import InputError


@dataclass(frozen=True)
class _SavedClock:
    origin: str | None = None
    zone: str | None = None


@dataclass(frozen=True, kw_only=True)
class _SavedInstance:
    runways: tuple[str, ...]
    flights: tuple[Flight, ...]
    earliest: tuple[tuple[int, ...], ...]
    latest: tuple[tuple[int, ...], ...]
    classes: tuple[int, ...]
    class_separation: Any
    """Left to `Instance`, which checks a large table much faster."""
    rules: Rules = field(default_factory=Rules)
    clock: _SavedClock | None = None
    notices: tuple[str, ...] = ()


def instance_members(instance: Instance) -> dict[str, Any]:
    return {
        "runways": instance.runway_names,
        "clock": None if instance.clock is None else _clock_members(instance.clock),
        "flights": [_labels(flight) for flight in instance.flights],
        "earliest": instance.earliest.tolist(),
        "latest": instance.latest.tolist(),
        "classes": instance.classes.tolist(),
        "class_separation": instance.class_separation.tolist(),
        "rules": vars(instance.rules),
        "notices": instance.notices,
    }


def instance_from(members: object) -> Instance:
    saved = record(_SavedInstance, members, "instance")
    instance = Instance(
        saved.earliest,
        saved.latest,
        saved.class_separation,
        saved.runways,
        classes=saved.classes,
        flights=saved.flights,
        rules=saved.rules,
        clock=None if saved.clock is None else _clock_from(saved.clock),
        notices=saved.notices,
    )
    if instance.flights:
        check_on_calendar(instance, [int(instance.earliest.min()), int(instance.latest.max())])
    return instance


def check_on_calendar(instance: Instance, times: list[int]) -> None:
    for time in (min(times), max(times)):
        try:
            if instance.clock is not None:
                instance.clock.label(time)
        except (OverflowError, ValueError) as error:
            raise InputError(f"the time {time} lies outside the calendar of its clock") from error


def _labels(flight: Flight) -> dict[str, Any]:
    values = ((member.name, getattr(flight, member.name)) for member in fields(flight))
    return {name: value for name, value in values if value is not None}


def _clock_members(clock: Clock) -> dict[str, str | None]:
    if clock.origin is None:
        return {"origin": None, "zone": None}
    # An offset alone would lose the clock changes.
    return {"origin": clock.origin.isoformat(), "zone": getattr(clock.origin.tzinfo, "key", None)}


def _clock_from(saved: _SavedClock) -> Clock:
    if saved.origin is None and saved.zone is None:
        return Clock()
    try:
        origin = datetime.fromisoformat(saved.origin or "")
    except ValueError as error:
        raise InputError(f"the clock's origin {saved.origin!r} is no ISO 8601 time") from error
    if saved.zone is None:
        return Clock(origin)
    if origin.tzinfo is None:
        raise InputError(f"the clock has a zone, but its origin {saved.origin!r} has no offset")
    try:
        return Clock(origin.astimezone(ZoneInfo(saved.zone)))
    except (KeyError, ValueError, OSError, OverflowError, ImportError, TypeError) as error:
        raise InputError(f"the clock's time zone {saved.zone!r} is unknown here") from error
