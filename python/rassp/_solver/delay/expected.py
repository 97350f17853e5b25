"""The steps of a solve under `expected-delay`: the least mean cost over a sample of scenarios."""

from dataclasses import replace

from rassp import _core
from rassp._model.instance import with_notices
from rassp._model.problem import Problem, as_plan
from rassp._model.result import Interrupted, Result
from rassp._solver.delay.deadlines import missed_error, no_plan_error
from rassp._solver.delay.incumbent import UNLIMITED_WORK, Incumbent
from rassp._solver.delay.results import result_of
from rassp._solver.delay.starts import start_plan
from rassp._solver.history import History
from rassp._solver.settings import Settings
from rassp._solver.workers import seeds_from, workers_for
from rassp._util.budget import TimeBudget
from rassp._util.types import Ints, Plan

# Counted work, in units of about a microsecond.
_ANNEALING_WORK = 250
"""For each flight, in each run of a round."""
_BOUND_WORK = 2
"""For each flight in each scenario."""
_PROOF_WORK = 30_000
_FIRST_DEADLINE_WORK = 100
"""For each flight."""
_CERTAIN_WORK = 1500
"""For each flight."""

_LEAST_GAIN = 0.002
"""The share of the cost that a round must save to earn another: far below the sample's error."""

_FEW_FLIGHTS = 30
"""Below this, each flight needs less work, as it has fewer places to go."""

_FRESH_SCENARIOS = 1000
_FRESH_DELAYS = 250_000
_FRESH_SEED = 2019


def plan(problem: Problem, settings: Settings, previous: Plan | None) -> Result:
    if settings.method == "fcfs" or not problem.count:
        return evaluate(problem, settings, problem.never_early.first_come_first_served())
    search = _Search(problem, settings, _within_deadlines(problem.never_early, settings, previous))
    try:
        search.run()
        return search.result()
    except KeyboardInterrupt:
        raise Interrupted(search.result()) from None


def evaluate(problem: Problem, settings: Settings, given: Plan) -> Result:
    timed = Incumbent(problem.never_early, given)
    if timed.cost is None:
        raise missed_error(problem.never_early, given, settings)
    if not problem.count:
        return replace(result_of(timed, settings, History(settings)), expected_cost=0, fresh_cost=0)
    return _Search(problem, settings, given).result()


def improved(problem: Problem, start: Plan, delays: Ints, seed: int, work: int) -> Plan:
    """`start`, or a plan of less mean cost that is no further past the deadlines.

    `delays` is `_core.SCENARIOS` by flights, in seconds from the earliest times. The search runs on
    this thread for about `work` microseconds of counted work.
    """
    sample = problem.sample(problem.earliest + delays[:, :, None])
    return as_plan(sample.improve(start, work, seed))


def _within_deadlines(problem: Problem, settings: Settings, previous: Plan | None) -> Plan:
    """A plan to start from, by no more of the exact search than it takes to find one."""
    best = Incumbent(problem, start_plan(problem, previous))
    work = _FIRST_DEADLINE_WORK * problem.count
    while best.cost is None:
        best.search(settings.seed, workers_for(settings), settings.budget, work)
        if best.cost is None and (best.is_infeasible or settings.budget.passed):
            raise no_plan_error(best, settings)
        work = min(8 * work, UNLIMITED_WORK)
    return best.plan


class _Search:
    """At every moment holds a plan that meets the deadlines and a true bound.

    Costs are in whole units, summed over the sample.
    """

    def __init__(self, problem: Problem, settings: Settings, start: Plan) -> None:
        self._instance, self._settings = problem.instance, settings
        self._problem = problem.never_early
        self._windows = self._problem.windows(settings.delay_model)
        scenarios = self._windows.fitting_sample()
        self._sample = problem.sample(scenarios)
        self._is_certain = bool((scenarios == problem.earliest).all(where=problem.allowed))
        self._workers = workers_for(settings)
        self._history = History(settings)
        self._plan, self._cost = start, self._sample.cost(start)
        self._lower_bound = 0

    def run(self) -> None:
        self._offer(self._plan)
        if self._is_certain:
            steps = [(self._least_delay, 0.5), (self._anneal, 0.8), (self._prove, 1.0)]
        else:
            steps = [(self._anneal, 0.8), (self._prove, 0.5), (self._bound, 1.0)]
        for step, share_of_time_left in steps:
            if self._lower_bound < self._cost and not self._settings.budget.passed:
                step(self._settings.budget.share(share_of_time_left))

    def _least_delay(self, budget: TimeBudget) -> None:
        """With no flight ever late, the mean cost is that of `delay`."""
        best, work = Incumbent(self._problem, self._plan), _CERTAIN_WORK * self._problem.count
        best.search(self._settings.seed, self._workers, budget, work)
        self._offer(best.plan, best.lower_bound * _core.SCENARIOS)

    def _anneal(self, budget: TimeBudget) -> None:
        count = self._problem.count
        work = _ANNEALING_WORK * count * min(count, _FEW_FLIGHTS) // _FEW_FLIGHTS
        for seed in seeds_from(self._settings.seed):
            before = self._cost
            found, interrupt = self._sample.anneal(
                self._plan, (work, seed), self._workers, budget.remaining
            )
            self._offer(as_plan(found), interrupt=interrupt)
            if before - self._cost <= _LEAST_GAIN * before or budget.passed:
                return

    def _prove(self, budget: TimeBudget) -> None:
        (found, least), interrupt = self._sample.prove(
            self._plan, _PROOF_WORK, self._workers, budget.remaining
        )
        self._offer(as_plan(found), least or 0, interrupt)

    def _bound(self, budget: TimeBudget) -> None:
        bound, interrupt = self._sample.hindsight_bound(
            self._plan, _BOUND_WORK * self._problem.count, self._workers, budget.remaining
        )
        self._offer(self._plan, bound, interrupt)

    def _offer(self, plan: Plan, bound: int = 0, interrupt: BaseException | None = None) -> None:
        """Keeps what a step found, even one that was cut short."""
        if plan != self._plan and (cost := self._sample.cost(plan)) < self._cost:
            self._plan, self._cost = plan, cost
        self._lower_bound = max(self._lower_bound, bound)
        if interrupt:
            raise interrupt
        self._history.note(self._mean(self._lower_bound), self._mean(self._cost))

    def _mean(self, total: int) -> float:
        return self._problem.costs.amount(total, _core.SCENARIOS)

    def _fresh_cost(self) -> float:
        problem = self._problem
        # A long list averages over its own flights.
        count = min(_FRESH_SCENARIOS, max(_core.SCENARIOS, _FRESH_DELAYS // problem.count))
        (_, _, costs), interrupt = _core.replay(
            problem.core,
            problem.core_costs,
            self._windows,
            ([self._plan], None),
            (count, _FRESH_SEED),
            self._workers,
        )
        if interrupt:
            raise interrupt
        return problem.costs.amount(sum(map(int, costs)), count)

    def result(self) -> Result:
        fresh_cost = self._fresh_cost()
        on_time = result_of(Incumbent(self._problem, self._plan), self._settings, self._history)
        return replace(
            on_time,
            instance=with_notices(self._instance, on_time.instance.notices),
            lower_bound=self._mean(self._lower_bound),
            status="optimal" if self._lower_bound == self._cost else "feasible",
            expected_cost=self._mean(self._cost),
            fresh_cost=fresh_cost,
        )
