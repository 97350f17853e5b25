"""What the script needs to draw a plan, and to time it again when a flight is late."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from rassp._model.clock import DAY
from rassp._model.criteria import CRITERIA
from rassp._model.flight import due_time
from rassp._model.instance import Instance, unchecked
from rassp._model.plan_checks import in_order_of_time, runways_of
from rassp._model.problem import Problem
from rassp._model.result import Result
from rassp._reporting import guarantees
from rassp._reporting.page.clock import clock_shifts
from rassp._util.errors import InputError
from rassp._util.text import printable
from rassp._util.types import Plan

_LONGEST_DELAY = 6 * 3600
"""That a reader may try, unless the flight's window is longer."""
_MOST_SEPARATIONS = 10_000_000

_Json = dict[str, Any]


def plan_data(result: Result, fcfs: Result | None) -> _Json:
    """Times are on the instance's axis."""
    instance = result.instance
    # With such windows, the closures reach as far as any delay can push a flight.
    latest = np.maximum(instance.latest, instance.earliest + _LONGEST_DELAY)
    problem = Problem(unchecked(instance, latest=latest))
    horizon = problem.origin + problem.horizon
    return {
        "clock": clock_shifts(instance.clock, problem.origin - DAY, horizon),
        "horizon": horizon,
        "longestDelay": _LONGEST_DELAY,
        "countsCost": CRITERIA[result.criterion].counts_cost,
        "costScale": problem.costs.scale,
        "maxWait": instance.rules.max_wait,
        "runways": list(_runways(problem)),
        "separations": _separations(problem),
        "longestSeparation": problem.links.longest,
        "flights": _flights(problem),
        "plan": _timed(instance, Plan(result.sequences, result.order), result.times),
        "fcfs": _first_come(problem, result, fcfs),
        "worst": _worst_case(problem, result),
    }


def _runways(problem: Problem) -> Iterator[_Json]:
    instance, origin = problem.instance, problem.origin
    for runway, name in enumerate(instance.runway_names):
        closures = [
            {"start": each.start + origin, "end": each.end + origin, "to": each.operations}
            for each in sorted(problem.closures)
            if each.runway == runway
        ]
        opens = instance.rules.opens.get(runway)
        yield {"name": printable(name), "closures": closures, "opens": opens}


def _separations(problem: Problem) -> list[list[Any]]:
    """By the leader's runway and the follower's, then by their classes. -1 is unrelated."""
    links, runways = problem.links, range(problem.runways)
    pairs = {*links.between, *((other, one) for one, other in links.between)}
    if (size := links.table.size * (len(runways) + len(pairs))) > _MOST_SEPARATIONS:
        raise InputError(
            f"a page would hold {size:,} separations, past the limit of {_MOST_SEPARATIONS:,}: "
            "give flights fewer distinct separations, or save the plan as .csv"
        )

    def table(leader: int, follower: int) -> Any:
        if leader == follower:
            return links.table.tolist()
        if (leader, follower) not in pairs:
            return None
        none = np.zeros_like(links.table)
        forth, back = (links.between.get(p, none) for p in ((leader, follower), (follower, leader)))
        return np.where((forth > 0) | (back.T > 0), forth, -1).tolist()

    return [[table(leader, follower) for follower in runways] for leader in runways]


def _flights(problem: Problem) -> list[_Json]:
    rules, costs = problem.instance.rules, problem.costs
    frozen, emergencies = {j for each in rules.frozen for j in each}, set(rules.emergencies)
    steeper: dict[int, list[tuple[int, int]]] = {}
    for index, after, rise in costs.steeper:
        steeper.setdefault(index, []).append((after, rise))
    flights = []
    for index, flight in enumerate(problem.instance.flights):
        labels = {name: getattr(flight, name) for name in ("id", "wake", "type", "route")}
        members = {name: label and printable(label) for name, label in labels.items()} | {
            "row": flight.row,
            "operation": flight.operation,
            "class": int(problem.links.classes[index]),
            "soonest": int(problem.first_ready[index]) + problem.origin,
            "target": flight.target,
            "slot": flight.slot,
            "due": due_time(flight),
            "rate": int(costs.rates[index]),
            "earlyRate": int(costs.early_rates[index]) or None,
            "steeper": steeper.get(index),
            "frozen": index in frozen or None,
            "emergency": index in emergencies or None,
        }
        flights.append({name: value for name, value in members.items() if value is not None})
    return flights


def _first_come(problem: Problem, result: Result, fcfs: Result | None) -> _Json | None:
    if fcfs is not None:
        return _timed(result.instance, Plan(fcfs.sequences, fcfs.order), fcfs.times)
    if result.method == "fcfs" or CRITERIA[result.criterion].counts_cost:
        return None
    # Its regret would take a search, but its times take none.
    return _unheld(problem, result.instance, problem.first_come_first_served())


def _worst_case(problem: Problem, result: Result) -> _Json | None:
    instance, worst = result.instance, result.worst_case
    if worst is None:
        return None
    own = problem.plan(result.sequences, result.order)
    best = problem.plan(worst.hindsight_sequences, worst.hindsight_order)
    delays = worst.ready and (worst.ready - instance.earliest[worst.flight]).tolist()
    scope = " That is for the whole list as one plan, not for each window." * bool(result.windows)
    return {
        "words": printable(guarantees.worst_case(result)) + scope,
        "flight": worst.flight,
        "delayByRunway": delays,
        "plan": _unheld(problem, instance, own),
        "hindsight": _unheld(problem, instance, best),
    }


def _unheld(problem: Problem, instance: Instance, plan: Plan) -> _Json:
    """`plan`, where each flight goes as soon as it can."""
    return _timed(instance, plan, (problem.times(plan, problem.on_time) + problem.origin).tolist())


def _timed(instance: Instance, plan: Plan, times: Sequence[int]) -> _Json:
    runways = runways_of(plan.sequences)
    own = np.arange(len(times)), runways
    return {
        "order": in_order_of_time(plan, times),
        "runway": runways.tolist(),
        "time": times,
        "earliest": instance.earliest[own].tolist(),
        "latest": instance.latest[own].tolist(),
    }
