"""`replan`: a new plan for an updated list that keeps what it can of the previous one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rassp._api.options import options_of, planned, split_options
from rassp._io import moment, read
from rassp._io.options import Moment, flag
from rassp._model.instance import Instance
from rassp._model.result import Interrupted, Result
from rassp._operations.changes import changes
from rassp._operations.earlier import Earlier, earlier_plan
from rassp._operations.freezing import frozen_instance
from rassp._solver.settings import checked_settings
from rassp._util.durations import Duration, seconds
from rassp._util.errors import InputError
from rassp._util.types import Plan
from rassp._util.wording import some

DEFAULT_FREEZE = "10m"


def replan(
    previous: Result,
    updated: object,
    now: Moment,
    *,
    freeze: Duration = DEFAULT_FREEZE,
    **options: Any,
) -> Result:
    """Plan `updated` with least regret, and among such plans change `previous` least.

    Args:
        previous: The plan in force, from `solve`, `replan` or `load`.
        updated: An `Instance`, or anything that `read` takes. Its own rules hold.
        now: A time such as `"12:20"`, or seconds on the axis of `updated`.
        freeze: Flights planned up to this long after `now` keep their runway and order.
        options: Those of `solve` and `read`. The runways, criterion, delay model and window are
            those of `previous` unless given.

    The result's `changes` say what differs. Its instance holds the flights of `updated` at their
    own indices, and then any that have gone and are no longer listed.
    """
    if not isinstance(previous, Result):
        raise InputError(
            f"replan takes the previous plan as a Result, not {type(previous).__name__}: "
            "get one from rassp.solve or rassp.load"
        )
    planning, reading = split_options(options)
    remembered: dict[str, Any] = {"criterion": previous.criterion, **options_of(previous)}
    settings = checked_settings(**remembered | planning)
    freeze = seconds("freeze", freeze)
    if not isinstance(updated, Instance):
        reading = {"runways": list(previous.instance.runway_names)} | reading
    listed = read(updated, **reading)
    now = moment(listed, now, "--now")
    earlier = earlier_plan(previous, listed, now)
    notices = [*_lapsed_rules(previous.instance, listed), *_surprises(earlier)]
    instance = frozen_instance(earlier, now, now + freeze, notices)

    def with_changes(result: Result) -> Result:
        return replace(result, changes=changes(earlier, result, now))

    try:
        return with_changes(planned(instance, settings, Plan(earlier.sequences)))
    except Interrupted as stop:
        raise Interrupted(with_changes(stop.result)) from None


def _surprises(earlier: Earlier) -> Iterator[str]:
    if earlier.respaced:
        yield (
            "the separations are not those of the previous plan: if it had --standard or --types, "
            "give them again to keep them"
        )
    if earlier.unlisted:
        names = some([flight.id for flight in earlier.unlisted], 5)
        yield f"kept flights that the list has dropped or cancelled, as they had gone: {names}"


def _lapsed_rules(old: Instance, new: Instance) -> list[str]:
    """A notice for each kind of rule that was probably left out by mistake."""
    return [
        f"the previous plan had {flag(name)} and this one has not: give it again to keep it"
        for name in ("arrivals_only", "departures_only", "max_overtake", "opens")
        if getattr(old.rules, name) not in (None, (), {})
        and getattr(new.rules, name) in (None, (), {})
    ]
