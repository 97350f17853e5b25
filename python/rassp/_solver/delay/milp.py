"""The least cost of delay by HiGHS, believed only as far as whole numbers bear it out."""

import math

from rassp import _core
from rassp._model.instance import with_notices
from rassp._solver.delay.incumbent import Incumbent
from rassp._solver.methods.milp.attempt import Attempt
from rassp._solver.methods.milp.delay_formulation import Delay, plans_costing
from rassp._solver.methods.milp.formulation import require_fit
from rassp._solver.settings import Settings
from rassp._solver.workers import workers_for
from rassp._util.spelling import option

_HANDED_OVER = (
    "the times or rates are too large for floating-point tolerances, so the exact search took over "
    "from milp"
)


def least_delay(best: Incumbent, settings: Settings) -> None:
    """One model will do, unless a better plan lets an unsafe model be followed by a tighter."""
    problem, budget = best.problem, settings.budget
    require_fit(problem, f"use {option('method', 'auto')}, or {option('window', '15m')}")
    while not (best.is_infeasible or best.lower_bound == best.cost or budget.passed):
        cost, data = best.cost, plans_costing(problem, best.cost)
        if data.strands_a_flight:
            best.raise_bound(_core.INFEASIBLE)
            return
        attempt = Attempt(data, None if cost is None else best.plan, budget)
        try:
            attempt.run()
        finally:
            _learn(best, attempt, data)
        if best.cost == cost and best.lower_bound < _ceiling(best) and not budget.passed:
            problem.instance = with_notices(problem.instance, [_HANDED_OVER])
            best.search(settings.seed, workers_for(settings), budget)
            return


def _ceiling(best: Incumbent) -> int:
    return _core.INFEASIBLE if best.cost is None else best.cost


def _learn(best: Incumbent, attempt: Attempt, data: Delay) -> None:
    bound, plans = attempt.findings()
    for plan in plans:
        best.offer(plan)
    claimed = min(bound, _core.INFEASIBLE)
    # A bound that a real plan beats shows that HiGHS went wrong.
    if data.is_safe and -math.inf < claimed <= _ceiling(best):
        best.raise_bound(int(claimed))
