"""The steps of a solve under a delay criterion."""

from rassp._model.problem import Problem
from rassp._model.result import Interrupted, Result
from rassp._solver.delay.deadlines import missed_error, no_plan_error
from rassp._solver.delay.incumbent import Incumbent
from rassp._solver.delay.results import result_of
from rassp._solver.delay.starts import start_plan
from rassp._solver.history import History
from rassp._solver.settings import Settings
from rassp._solver.workers import workers_for
from rassp._util.types import Plan


def plan(problem: Problem, settings: Settings, previous: Plan | None) -> Result:
    if settings.method == "fcfs" or not problem.count:
        return evaluate(problem, settings, problem.first_come_first_served())
    history, amount = History(settings), problem.costs.amount
    best = Incumbent(
        problem, start_plan(problem, previous), lambda *ends: history.note(*map(amount, ends))
    )
    try:
        best.offer(problem.first_come_first_served())
        if settings.method == "milp":
            from rassp._solver.delay.milp import least_delay

            least_delay(best, settings)
        else:
            best.search(settings.seed, workers_for(settings), settings.budget)
    except KeyboardInterrupt:
        if best.cost is None:
            raise
        raise Interrupted(result_of(best, settings, history)) from None
    if best.cost is None:
        raise no_plan_error(best, settings)
    return result_of(best, settings, history)


def evaluate(problem: Problem, settings: Settings, given: Plan) -> Result:
    timed = Incumbent(problem, given)
    if timed.cost is None:
        raise missed_error(problem, given, settings)
    return result_of(timed, settings, History(settings))
