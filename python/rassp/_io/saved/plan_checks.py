"""Checks that a loaded result is a valid plan for its instance, and agrees with itself.

That `regret` and `lower_bound` are true would take a search to check: `evaluate` does it.
"""

from itertools import chain

import numpy as np

from rassp import _core
from rassp._io.saved.instance import check_on_calendar
from rassp._model.criteria import CRITERIA, Criterion
from rassp._model.problem import Problem
from rassp._model.result import Result, WorstCase
from rassp._util.errors import InputError
from rassp._util.types import Ints, Plan


def check_result(result: Result) -> None:
    problem, criterion = Problem(result.instance), CRITERIA[result.criterion]
    plan = problem.checked_plan(result.sequences, result.order if problem.is_dependent else None)
    _require(sorted(result.order) == list(range(problem.count)), "order lacks or repeats a flight")
    if criterion.counts_cost:
        _check_cost(result, problem, plan)
    else:
        _require(result.worst_case is not None, "worst case is missing")
        _require(result.cost is None, f"criterion {criterion.name} has no cost")
        _require(result.lower_bound % 1 == 0, "lower bound is not a whole number")
        _check_times(result, problem.times(plan, problem.on_time) + problem.origin)
    sizes = {len(result.times), len(result.waiting), problem.count}
    _require(len(sizes) == 1, "times and waiting do not hold one figure for each flight")
    _require(all(waiting >= 0 for waiting in result.waiting), "waiting is negative")
    _require((result.regret is None) == (result.worst_case is None), "regret has no worst case")
    if result.worst_case:
        _check_worst_case(result, result.worst_case, problem)
    _check_bounds(result)
    _check_windows(result, criterion)
    check_on_calendar(result.instance, _shown_times(result, criterion))


def _check_times(result: Result, times: Ints) -> None:
    _require(result.times == tuple(times.tolist()), "times are not those of its sequences")
    _require(result.makespan == max(result.times, default=0), "makespan is not its last time")


def _check_cost(result: Result, problem: Problem, plan: Plan) -> None:
    timed = _core.schedule(problem.core, problem.core_costs, problem.on_time, plan)
    if timed is None:
        raise InputError("the plan misses a deadline")
    # Where holding pays, several sets of times can be the cheapest, and any will do.
    _require(len(result.times) == problem.count, "times do not hold one figure for each flight")
    saved = np.array(result.times, dtype=np.int64) - problem.origin
    held = np.maximum(problem.on_time, saved.clip(0, problem.horizon)[:, None])
    _check_times(result, problem.times(plan, held) + problem.origin)
    _require(bool((saved <= problem.costs.deadlines).all()), "times miss a deadline")
    cost = int(problem.costs.at(saved).sum())
    _require(result.cost == problem.costs.amount(cost), "cost is not that of its times")
    _require(cost == timed[2] or result.expected_cost is not None, "times are not the cheapest")


def _check_worst_case(result: Result, worst: WorstCase, problem: Problem) -> None:
    try:
        problem.checked_plan(worst.hindsight_sequences, worst.hindsight_order or None)
    except InputError as error:
        raise InputError(f"in worst_case.hindsight_sequences, {error}") from error
    if worst.flight is None:
        _require(not worst.ready, "worst case has ready times but no late flight")
    else:
        _require(0 <= worst.flight < problem.count, "worst case names no flight of the plan")
        _require(len(worst.ready) == problem.runways, "worst case lacks a time for each runway")
        first, last = result.instance.earliest[worst.flight], result.instance.latest[worst.flight]
        inside = all(a <= t <= b for a, t, b in zip(first, worst.ready, last, strict=True))
        _require(inside, "worst case lies outside its flight's delay window")
    shown = worst.makespan - worst.hindsight_makespan
    _require(worst.regret == shown, "worst case's regret is not the gap between its two ends")
    _require(0 <= shown <= (result.regret or 0), "regret is less than its own worst case shows")


def _check_bounds(result: Result) -> None:
    value = result.objective
    _require(value is not None, "criterion has no value")
    _require(result.lower_bound <= value, "lower bound is above the plan's own figure")
    if result.status == "optimal" and not result.windows:
        _require(result.lower_bound == value, "status is optimal, but its bounds do not meet")


def _check_windows(result: Result, criterion: Criterion) -> None:
    flights = list(chain.from_iterable(window.flights for window in result.windows))
    known = all(0 <= flight < len(result.times) for flight in flights)
    _require(known and len(set(flights)) == len(flights), "windows name wrong or repeated flights")
    for window in result.windows:
        _require(window.start <= window.end, "windows include one that ends before it starts")
        value = window.cost if criterion.counts_cost else window.regret
        _require(value is not None and value >= 0, "windows include a negative regret or cost")


def _shown_times(result: Result, criterion: Criterion) -> list[int]:
    times: list[float] = [result.makespan]
    if worst := result.worst_case:
        times += [worst.makespan, worst.hindsight_makespan]
    times += [time for window in result.windows for time in (window.start, window.end)]
    if criterion.unit == "time":
        times += [result.lower_bound, *(window.lower_bound for window in result.windows)]
        times += [time for step in result.history for time in (step.lower_bound, step.upper_bound)]
    return list(map(int, times))


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise InputError(f"the plan's {fault}")
