"""`replan`: a new plan for an updated list that keeps what it can of the previous one."""

from typing import Any

from rassp._api.options import split_options
from rassp._io import moment, read_update
from rassp._io.options import Moment
from rassp._model.instance import Instance
from rassp._model.result import Result
from rassp._operations.planning import settings_of
from rassp._operations.replanning import replanned
from rassp._util.durations import Duration, seconds
from rassp._util.errors import InputError
from rassp._util.spelling import option

DEFAULT_FREEZE = "10m"


def replan(
    previous: Result,
    updated: object,
    now: Moment,
    *,
    freeze: Duration = DEFAULT_FREEZE,
    **options: Any,
) -> Result:
    """Plan `updated` at its best, and among such plans change `previous` least.

    Each flight takes the list's freshest time, and has gone if the list says so. A deadline that
    can no longer be met is missed by as little as possible: see `Result.missed_deadlines`.

    Args:
        previous: The plan in force, from `solve`, `replan` or `load`.
        updated: An `Instance`, or anything that `read` takes. Its own rules hold.
        now: A time such as `"12:20"`, or seconds on the axis of `updated`.
        freeze: Flights planned up to this long after `now` keep their runway and order.
        **options: Those of `solve` and `read`. The runways or the layout, a built-in standard,
            the criterion, the delay model and the window are those of `previous` unless given.

    Returns:
        A result whose `changes` say what differs. Its instance holds the flights of `updated` at
        their own indices, and then any that have gone and are no longer listed.

    Examples:
        >>> flights = [{"id": "A", "time": "12:00"}, {"id": "B", "time": "12:30"}]
        >>> flights = [flight | {"operation": "arrival", "wake": "M"} for flight in flights]
        >>> plan = rassp.solve(flights)
        >>> [(c.kind, c.id) for c in rassp.replan(plan, flights[:1], now="11:50").changes]
        [('cancelled', 'B')]
    """
    if not isinstance(previous, Result):
        raise InputError(
            f"replan takes the previous plan as a Result, not {type(previous).__name__}: "
            "get one from rassp.solve or rassp.load"
        )
    planning, reading = split_options(options)
    settings = settings_of(previous, **planning)
    freeze = seconds(option("freeze"), freeze)
    old = previous.instance
    if not isinstance(updated, Instance):
        reading = {"freshest": True} | _airport_of(old, reading) | reading
    listed = read_update(old, updated, settings.criterion.name, reading)
    if not listed.layout and old.layout and listed.runway_names == old.runway_names:
        listed = listed.replace(layout=old.layout)
    return replanned(previous, listed, moment(listed, now, option("now")), freeze, settings)


def _airport_of(old: Instance, reading: dict[str, Any]) -> dict[str, Any]:
    """The options that stand for the previous plan's runways, unless others are given."""
    if reading.get("layout") is not None or reading.get("runways") is not None:
        return {}
    return {"layout": old.layout} if old.layout else {"runways": list(old.runway_names)}
