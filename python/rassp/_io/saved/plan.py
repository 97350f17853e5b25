"""A result as the members of a JSON object, and back."""

from collections import Counter
from typing import Any

from rassp._io.saved.instance import instance_from, instance_members
from rassp._io.saved.plan_checks import check_result
from rassp._io.saved.records import flight_records
from rassp._io.saved.schema import Writer
from rassp._io.saved.typed import as_object, record
from rassp._model.result import Result
from rassp._util.errors import InputError

# Members that are there for people and other programs, and are worked out again on saving.
_DERIVED = {"objective", "flights", "airlines", "first_come_first_served"}

_FIGURES = (
    *("status", "regret", "lower_bound", "makespan", "cost", "expected_cost", "fresh_cost"),
    *("runway_regret", "worst_case", "windows"),
)


def outcome_members(result: Result, writer: Writer) -> dict[str, Any]:
    """The figures of a result, without its plan."""
    # Under version 1 the order follows from the times.
    members = writer.members(result, but=["order"])
    sizes = Counter(flight.airline for flight in result.instance.flights)
    return {name: members[name] for name in _FIGURES if name in members} | {
        "worst_case": result.worst_case and writer.members(result.worst_case),
        "windows": [writer.members(window) for window in result.windows],
        "airlines": [
            {"airline": airline, "flights": sizes[airline], "mean_waiting_s": waiting}
            for airline, waiting in result.airline_waiting.items()
        ],
    }


def plan_members(result: Result, writer: Writer, printed: bool) -> dict[str, Any]:
    """A file of version 1 has no `objective` and no `order`, but a `printed` plan always has."""
    changes = result.changes
    members = (
        outcome_members(result, writer)
        | writer.members(result, but=["order", *_FIGURES])
        | {
            "changes": None if changes is None else [writer.members(c) for c in changes],
            "history": [writer.members(step) for step in result.history],
            "instance": instance_members(result.instance, writer),
        }
    )
    added = {"objective": result.objective, "order": result.order}
    last = {"flights": flight_records(result), "instance": members.pop("instance")}
    return (added if printed or writer.version > 1 else {}) | members | last


def plan_from(members: dict[str, Any]) -> Result:
    instance = instance_from(members.get("instance"))
    own = {name: value for name, value in members.items() if name not in _DERIVED}
    result = record(Result, own, "plan", instance=instance)
    check_result(result)
    if members.get("objective", result.objective) != result.objective:
        raise InputError(f"plan.objective should be {result.objective}, by the rest of the file")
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
