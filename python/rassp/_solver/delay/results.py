"""A result from the best plan under a delay criterion, back on the instance's time axis."""

import time

import numpy as np

from rassp._model.instance import with_notices
from rassp._model.plan_checks import runways_of
from rassp._model.problem import Problem
from rassp._model.result import Result
from rassp._solver.delay.incumbent import Incumbent
from rassp._solver.history import History
from rassp._solver.settings import Settings
from rassp._util.spelling import option
from rassp._util.text import counted
from rassp._util.types import Ints, Plan

_LONG_WAIT = 3600


def result_of(best: Incumbent, settings: Settings, history: History) -> Result:
    assert best.cost is not None
    problem, times = best.problem, np.array(best.times, dtype=np.int64)
    waiting = problem.core.mean_waiting(problem.windows(settings.delay_model), best.plan)
    notices = [*_long_waits(problem, times), *_shut_out(problem, best.plan, times)]
    return Result(
        instance=with_notices(problem.instance, notices),
        sequences=best.plan.sequences,
        order=best.plan.order,
        regret=None,
        lower_bound=problem.costs.amount(best.lower_bound),
        status="optimal" if best.lower_bound == best.cost else "feasible",
        makespan=int(times.max()) + problem.origin if problem.count else 0,
        worst_case=None,
        times=tuple((times + problem.origin).tolist()),
        waiting=tuple(waiting),
        method=settings.method_name,
        criterion=settings.criterion.name,
        delay_model=settings.delay_model,
        cost=problem.costs.amount(best.cost),
        elapsed=time.monotonic() - settings.started,
        history=tuple(history.steps),
    )


def _long_waits(problem: Problem, times: Ints) -> list[str]:
    waits = times - np.maximum(problem.costs.targets, problem.slot_starts)
    if not (count := np.count_nonzero(waits > _LONG_WAIT)):
        return []
    longest = int(waits.argmax())
    return [
        f"the plan leaves {counted(int(count), 'flight')} waiting for over an hour, "
        f"{problem.instance.flights[longest]} for {waits[longest] // 60:,} minutes; "
        f"{option('max_wait', '20m')} sets a limit"
    ]


def _shut_out(problem: Problem, plan: Plan, times: Ints) -> list[str]:
    """Names the first flight that delays can push into a long closure of its runway."""
    if not problem.closures:
        return []
    late = problem.times(plan, problem.under_rules(problem.latest))
    reopenings = {(c.runway, c.end) for c in problem.closures if c.end - c.start > _LONG_WAIT}
    runways = runways_of(plan.sequences).tolist()
    pushed = np.flatnonzero(late - times > _LONG_WAIT).tolist()
    if not (shut_out := [j for j in pushed if (runways[j], late[j]) in reopenings]):
        return []
    first = min(shut_out, key=times.__getitem__)
    return [
        f"with delays, {problem.instance.flights[first]} can miss a closure or a change of mode "
        f"on runway {problem.instance.runway_names[runways[first]]} and hold it up for hours. The "
        "figures over sampled delays count that, as they keep the plan fixed; a re-plan would not"
    ]
