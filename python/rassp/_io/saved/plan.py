"""A result as the members of a JSON object, and back."""

from collections import Counter
from typing import Any

from rassp._io.saved.instance import instance_from, instance_members
from rassp._io.saved.plan_checks import check_result
from rassp._io.saved.records import flight_records
from rassp._io.saved.typed import as_object, record
from rassp._model.result import Result
from rassp._util.errors import InputError

# Members that are there for people and other programs, and are worked out again on saving.
_DERIVED = {"flights", "airlines", "first_come_first_served"}


def outcome_members(result: Result) -> dict[str, Any]:
    """The figures of a result, without its plan."""
    worst, flights = result.worst_case, result.instance.flights
    sizes = Counter(flight.airline for flight in flights)
    return {
        "status": result.status,
        "regret": result.regret,
        "lower_bound": result.lower_bound,
        "makespan": result.makespan,
        "runway_regret": result.runway_regret,
        "worst_case": vars(worst),
        "airlines": [
            {"airline": airline, "flights": sizes[airline], "mean_waiting_s": waiting}
            for airline, waiting in result.airline_waiting.items()
        ],
        "windows": [vars(window) for window in result.windows],
    }


def plan_members(result: Result) -> dict[str, Any]:
    return outcome_members(result) | {
        "method": result.method,
        "criterion": result.criterion,
        "delay_model": result.delay_model,
        "iterations": result.iterations,
        "elapsed": result.elapsed,
        "flights": flight_records(result),
        "changes": None if result.changes is None else [vars(c) for c in result.changes],
        "sequences": result.sequences,
        "times": result.times,
        "waiting": result.waiting,
        "history": [vars(step) for step in result.history],
        "instance": instance_members(result.instance),
    }


def plan_from(members: dict[str, Any]) -> Result:
    instance = instance_from(members.get("instance"))
    own = {name: value for name, value in members.items() if name not in _DERIVED}
    result = record(Result, own, "plan", instance=instance)
    check_result(result)
    _check_flights(members.get("flights"), result)
    return result


def _check_flights(listed: object, result: Result) -> None:
    """An edit to `flights` would otherwise be passed over in silence."""
    expected = flight_records(result)
    if not isinstance(listed, list) or len(listed) != len(expected):
        raise InputError(f"plan.flights must list the {len(expected):,} flights of the plan")
    for position, (entry, truth) in enumerate(zip(listed, expected, strict=True)):
        place = f"plan.flights[{position}]"
        for name in ("index", "id", "runway", "time_s", "ready_s", "latest_s"):
            if as_object(entry, place).get(name) != truth[name]:
                raise InputError(
                    f"{place}.{name} should be {truth[name]!r}, by the rest of the file "
                    "(to change a plan, save it as .csv and edit that)"
                )
