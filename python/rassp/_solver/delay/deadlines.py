"""Deadlines that cannot be met: which flights are to blame, and the least overrun."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rassp._model.costs import FREE, Cost
from rassp._model.instance import Instance, subset, unchecked, with_notices
from rassp._model.plan_checks import in_order_of_time
from rassp._model.problem import Problem
from rassp._model.units import time_label
from rassp._solver.delay.incumbent import Incumbent
from rassp._solver.delay.starts import start_plan
from rassp._solver.settings import Settings
from rassp._solver.workers import workers_for
from rassp._util.budget import TimeBudget, within
from rassp._util.errors import Infeasible, InputError
from rassp._util.spelling import option
from rassp._util.text import counted
from rassp._util.types import Plan
from rassp._util.wording import some

_PROBE_WORK = 100_000
_SECONDS_TO_EXPLAIN = 2


def no_plan_error(best: Incumbent, settings: Settings) -> InputError:
    """For a search that ended with no plan."""
    if not best.is_infeasible:
        return InputError(
            "time ran out before any plan was found that meets the deadlines, though there may be "
            f"one: give a longer {option('time_limit')}, or later deadlines"
        )
    problem, instance = best.problem, best.problem.instance
    flights = sorted(_conflict(problem, settings), key=problem.first_ready.__getitem__)
    names = some([f"{instance.flights[j]}, {_span_of(problem, j)}" for j in flights], 8, "; ")
    subject = "this flight cannot" if len(flights) == 1 else f"these {len(flights):,} cannot all"
    limit = (
        "later deadlines" if instance.rules.max_wait is None else f"a longer {option('max_wait')}"
    )
    is_held = settings.criterion.sampled and problem.costs.has_target[flights].any()
    held = f"Under {settings.criterion.name} no flight goes before its target. " if is_held else ""
    return Infeasible(
        f"no plan meets the deadlines, as {subject} be served: {names}. {held}"
        f"Give {limit}, or more runway time",
        sorted(flights),
    )


def missed_error(problem: Problem, plan: Plan, settings: Settings) -> InputError:
    """For a plan that was not searched for, and misses deadlines."""
    times = problem.times(plan, problem.on_time)
    late = np.flatnonzero(times > problem.costs.deadlines)
    names = _overruns(
        problem, {j: int(times[j] - problem.costs.deadlines[j]) for j in late.tolist()}
    )
    if settings.method == "fcfs":
        return InputError(
            f"first come, first served {names}. Use {option('method', 'auto')}, whose summary "
            "shows it beside the plan, or leave the deadlines out"
        )
    return InputError(f"the plan {names}")


def with_least_overrun(
    instance: Instance, settings: Settings, previous: Plan | None
) -> tuple[Instance, Plan]:
    """`instance` with its deadlines extended by the least total found, and a plan for it."""
    problem = Problem(instance)
    problem = problem.never_early if settings.criterion.sampled else problem
    lenient = overrun_problem(problem)
    best = Incumbent(lenient, start_plan(lenient, previous))
    if best.cost != 0:
        best.search(settings.seed, workers_for(settings), settings.budget.share(0.5))
    if best.cost is None:
        raise no_plan_error(best, settings)
    extended = meeting(problem, best.plan, instance)
    if best.lower_bound < best.cost:
        extended = with_notices(extended, ["time ran out, so deadlines may be missed by too much"])
    return extended, Plan(best.plan.sequences, in_order_of_time(best.plan, best.times))


def overrun_problem(problem: Problem) -> Problem:
    """The same flights with no deadlines, at a cost of 1 for each second past them."""
    due = problem.costs.due.tolist()
    flights = [
        replace(flight, cost=Cost(), target=max(last, int(ready)) + problem.origin)
        if last < problem.horizon
        else replace(flight, cost=FREE, target=None)
        for flight, last, ready in zip(
            problem.instance.flights, due, problem.first_ready, strict=True
        )
    ]
    lenient = _extended(problem.instance, [problem.horizon - min(d, 0) for d in due])
    return problem.like(unchecked(lenient, flights=tuple(flights)))


def meeting(problem: Problem, plan: Plan, instance: Instance | None = None) -> Instance:
    """The instance with each deadline that `plan` misses extended just enough, and a notice.

    `instance` is the one to extend, where `problem` is a variant of it.
    """
    overruns = (problem.times(plan, problem.on_time) - problem.costs.due).tolist()
    extended = _extended(instance or problem.instance, overruns)
    missed = dict(extended.rules.deadline_extensions)
    return with_notices(extended, [f"the plan {_overruns(problem, missed)}"] if missed else [])


def _extended(instance: Instance, seconds: Sequence[int]) -> Instance:
    extensions = {flight: extension for flight, extension in enumerate(seconds) if extension > 0}
    return unchecked(instance, rules=replace(instance.rules, deadline_extensions=extensions))


def _overruns(problem: Problem, seconds: dict[int, int]) -> str:
    worst_first = sorted(seconds, key=seconds.__getitem__, reverse=True)
    names = [f"{problem.instance.flights[j]} by {seconds[j]:,} s" for j in worst_first]
    return f"misses {counted(len(names), 'deadline')}: {some(names, 8)}"


def _span_of(problem: Problem, flight: int) -> str:
    def label(time: int) -> str:
        return time_label(problem.instance, int(time) + problem.origin)

    due = problem.costs.due[flight]
    ready = f"ready at {label(problem.first_ready[flight])}"
    return f"{ready} and due by {label(due)}" if due <= problem.horizon else ready


def _conflict(problem: Problem, settings: Settings) -> list[int]:
    """Flights that are proven to have no plan even on their own: a deletion filter.

    Leaving flights out only relaxes a problem, so the answer is true wherever the filter stops.
    """
    budget = within(TimeBudget(settings.budget.at + 0.1), _SECONDS_TO_EXPLAIN)
    free = tuple(replace(flight, cost=FREE) for flight in problem.instance.flights)
    whole, workers = unchecked(problem.instance, flights=free), workers_for(settings)

    def has_no_plan(flights: list[int]) -> bool:
        if not flights or budget.passed:
            return False
        part = Problem(subset(whole, sorted(flights)))
        probe = Incumbent(part, part.first_come_first_served())
        if probe.cost is None:
            probe.search(settings.seed, workers, budget, _PROBE_WORK)
        return probe.is_infeasible

    # Conflicts are close in time, so bisection finds where one ends and where it starts.
    flights = problem.first_come.tolist()
    for _ in range(2):
        size = bisect_left(range(len(flights)), True, key=lambda n: has_no_plan(flights[:n]))
        flights = flights[:size][::-1]
    for flight in list(flights):
        if has_no_plan(rest := [other for other in flights if other != flight]):
            flights = rest
    return list(flights)
