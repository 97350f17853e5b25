"""A result from the best plan under a delay criterion, back on the instance's time axis."""

import time

import numpy as np

from rassp._model.instance import with_notices
from rassp._model.problem import Problem
from rassp._model.result import Result
from rassp._solver.delay.incumbent import Incumbent
from rassp._solver.history import History
from rassp._solver.settings import Settings
from rassp._util.spelling import option
from rassp._util.text import counted
from rassp._util.types import Ints

_LONG_WAIT = 3600


def result_of(best: Incumbent, settings: Settings, history: History) -> Result:
    assert best.cost is not None
    problem, times = best.problem, np.array(best.times, dtype=np.int64)
    waiting = problem.core.mean_waiting(problem.windows(settings.delay_model), best.plan)
    return Result(
        instance=with_notices(problem.instance, _long_waits(problem, times)),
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
