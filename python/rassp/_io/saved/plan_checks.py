"""Checks that a loaded result is a valid plan for its instance, and agrees with itself.

That `regret` and `lower_bound` are true would take a search to check: `evaluate` does it.
"""

from itertools import chain

from rassp._io.saved.instance import check_on_calendar
from rassp._model.problem import Problem
from rassp._model.result import Result
from rassp._util.errors import InputError


def check_result(result: Result) -> None:
    problem = Problem(result.instance)
    plan = problem.checked_plan(result.sequences)
    if problem.count:
        times = problem.times(plan, problem.on_time) + problem.origin
        _require(result.times == tuple(times.tolist()), "times are not those of its sequences")
        _require(result.makespan == max(result.times), "makespan is not its last time")
    sizes = {len(result.times), len(result.waiting), problem.count}
    _require(len(sizes) == 1, "times and waiting do not hold one figure for each flight")
    _require(all(waiting >= 0 for waiting in result.waiting), "waiting is negative")
    _check_worst_case(result, problem)
    _check_bounds(result)
    _check_windows(result)
    check_on_calendar(result.instance, _shown_times(result))


def _check_worst_case(result: Result, problem: Problem) -> None:
    worst = result.worst_case
    try:
        problem.checked_plan(worst.hindsight_sequences)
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
    _require(0 <= shown <= result.regret, "regret is less than its own worst case shows")


def _check_bounds(result: Result) -> None:
    if result.criterion == "absolute":
        return
    value = result.regret if result.criterion == "regret" else result.makespan
    _require(result.lower_bound <= value, "lower bound is above the plan's own figure")
    if result.status == "optimal" and not result.windows:
        _require(result.lower_bound == value, "status is optimal, but its bounds do not meet")


def _check_windows(result: Result) -> None:
    flights = list(chain.from_iterable(window.flights for window in result.windows))
    known = all(0 <= flight < len(result.times) for flight in flights)
    _require(known and len(set(flights)) == len(flights), "windows name wrong or repeated flights")
    for window in result.windows:
        _require(window.start <= window.end, "windows include one that ends before it starts")
        _require(window.regret >= 0, "windows include a negative regret")


def _shown_times(result: Result) -> list[int]:
    times = [result.makespan, result.worst_case.makespan, result.worst_case.hindsight_makespan]
    times += [time for window in result.windows for time in (window.start, window.end)]
    if result.criterion != "regret":
        times += [result.lower_bound, *(window.lower_bound for window in result.windows)]
        times += [time for step in result.history for time in (step.lower_bound, step.upper_bound)]
    return times


def _require(holds: bool, fault: str) -> None:
    if not holds:
        raise InputError(f"the plan's {fault}")
