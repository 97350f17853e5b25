"""A result from a plan and what is known of the scenarios, back on the instance's time axis."""

import time

import numpy as np

from rassp._model.instance import Instance
from rassp._model.result import Progress, Result, WorstCase
from rassp._solver.regret.scenarios import ON_TIME, OneLate
from rassp._solver.settings import Settings
from rassp._util.types import Plan, largest


def result_of(
    scenarios: OneLate,
    plan: Plan,
    bounds: tuple[int, int],
    settings: Settings,
    *,
    history: tuple[Progress, ...],
    iterations: int,
    runway_regret: int | None,
) -> Result:
    """`bounds` are the lower and the upper one on the criterion."""
    problem = scenarios.problem
    times = problem.times(plan, problem.on_time) + problem.origin
    return Result(
        instance=problem.instance,
        sequences=plan.sequences,
        order=plan.order,
        regret=scenarios.regret(plan),
        lower_bound=bounds[0],
        status="optimal" if bounds[0] == bounds[1] else "feasible",
        makespan=largest(times),
        worst_case=_worst_case(scenarios, plan),
        times=tuple(times.tolist()),
        waiting=tuple(problem.core.mean_waiting(scenarios.windows, plan)),
        method=settings.method_name,
        criterion=settings.criterion.name,
        delay_model=settings.delay_model,
        runway_regret=runway_regret,
        iterations=iterations,
        history=history,
        elapsed=time.monotonic() - settings.started,
    )


def empty_result(instance: Instance, settings: Settings) -> Result:
    plan = Plan(((),) * instance.runways)
    return Result(
        instance=instance,
        sequences=plan.sequences,
        regret=0,
        lower_bound=0,
        status="optimal",
        makespan=0,
        worst_case=WorstCase(
            flight=None,
            delay=0,
            ready=(),
            regret=0,
            makespan=0,
            hindsight_makespan=0,
            hindsight_sequences=plan.sequences,
        ),
        times=(),
        waiting=(),
        method=settings.method_name,
        criterion=settings.criterion.name,
        delay_model=settings.delay_model,
    )


def _worst_case(scenarios: OneLate, plan: Plan) -> WorstCase:
    problem = scenarios.problem
    exposed, ends = scenarios.exposure(plan)
    scenario = exposed.item((ends - scenarios.high[exposed]).argmax())
    flight, delay, ready = None, 0, np.array([], dtype=np.int64)
    if scenario != ON_TIME:
        flight, delay, ready = scenarios.late_flight(scenario)
    hindsight, matrix = scenarios.witness[scenario], scenarios.ready(scenario)
    makespan, best = problem.makespan(plan, matrix), problem.makespan(hindsight, matrix)
    return WorstCase(
        flight=flight,
        delay=delay,
        ready=tuple((ready + problem.origin).tolist()),
        regret=makespan - best,
        makespan=makespan + problem.origin,
        hindsight_makespan=best + problem.origin,
        hindsight_sequences=hindsight.sequences,
        hindsight_order=hindsight.order,
    )
