import math
import time
from itertools import permutations, product

import numpy as np
import pytest

import rassp
from rassp._model.problem import BARRED, Problem
from rassp._solver.methods.milp import MilpOracle, formulation
from rassp._solver.methods.milp.attempt import Attempt
from rassp._solver.regret.oracle import Subproblem
from rassp._solver.settings import checked_settings
from rassp._util.budget import TimeBudget
from rassp._util.types import Plan


def ask(problem, ready=None, start=None, cutoff=BARRED, seconds=math.inf):
    oracle = MilpOracle(problem, checked_settings(method="milp"))
    ready = problem.on_time if ready is None else ready
    question = Subproblem(ready, start or problem.first_come_first_served(), -BARRED, cutoff)
    [answer] = oracle.solve([question], 1, TimeBudget(time.monotonic() + seconds))
    assert problem.makespan(problem.checked_plan(answer.plan.sequences), ready) == answer.makespan
    return answer, oracle


def least_makespan(problem, ready):
    plans = {
        tuple(tuple(j for j in order if used[j] == r) for r in range(problem.runways))
        for order in permutations(range(problem.count))
        for used in product(*map(np.flatnonzero, problem.allowed))
    }
    for plan in sorted(plans, key=lambda plan: problem.makespan(Plan(plan), ready)):
        try:
            return problem.makespan(problem.checked_plan(plan), ready)
        except rassp.InputError:
            continue


def awkward(seed, scale):
    """Zero separations, no triangle inequality, negative ready times, and rules on odd seeds."""
    rng = np.random.default_rng(seed)
    times = rng.integers(0, scale, (5, 1 + seed // 2 % 2))
    separation = rng.integers(0, scale, (5, 5)) * (rng.random((5, 5)) < 0.8)
    rules = rassp.Rules(max_overtake=1, runways={0: [0]}, emergencies=[1], frozen=[[4]])
    problem = Problem(rassp.Instance(times, times, separation, rules=rules if seed % 2 else None))
    return problem, np.where(problem.allowed, times - scale, BARRED)


@pytest.mark.parametrize("seed", range(24))
def test_it_proves_the_least_makespan(seed):
    problem, ready = awkward(seed, 200)
    answer, _ = ask(problem, ready)
    assert answer.lower_bound == answer.makespan == least_makespan(problem, ready)


@pytest.mark.parametrize("seed", range(12))
def test_huge_separations_weaken_the_bound_but_keep_it_true(seed):
    problem, ready = awkward(seed, 50_000_000)
    answer, oracle = ask(problem, ready)
    assert answer.lower_bound <= least_makespan(problem, ready) <= answer.makespan
    assert answer.makespan - answer.lower_bound < 200_000
    assert oracle.proves


def test_a_wide_span_of_ready_times_is_still_proven():
    times = [0, *[300_000_000] * 3]
    answer, _ = ask(Problem(rassp.Instance(times, times, np.full((4, 4), 61), runways=2)))
    assert answer.lower_bound == answer.makespan == 300_000_061


def test_a_huge_separation_that_good_plans_avoid_is_still_proven():
    problem = Problem(rassp.Instance([0, 0], [0, 0], [[0, 10**8], [7, 0]], runways=1))
    assert ask(problem, start=Plan(((0, 1),)))[0] == (Plan(((1, 0),)), 7, 7)


def test_zero_separations_cannot_form_a_cycle():
    cycle = [[0, 0, 50], [50, 0, 0], [0, 50, 0]]
    answer, _ = ask(Problem(rassp.Instance([0] * 3, [0] * 3, cycle, runways=1)))
    assert answer.lower_bound == answer.makespan == 50


def test_a_cutoff_is_reached_but_not_passed():
    problem = Problem(rassp.generate(2001))
    best = ask(problem)[0].makespan
    assert ask(problem, cutoff=best)[0].lower_bound == best
    assert ask(problem, cutoff=best + 1)[0][1:] == (best, best)


def test_highs_starts_from_the_start_plan():
    problem = Problem(rassp.generate(2001))
    start = Plan(((0, 1, 2, 3, 4, 5), ()))
    ready = problem.on_time
    least, most = formulation.last_ready(ready), problem.makespan(start, ready)
    data = formulation.plans_between(problem, ready, least, most)
    attempt = Attempt(data, start, TimeBudget(math.inf))
    attempt.run()
    assert attempt.plans[0].sequences == start.sequences != attempt.plans[-1].sequences


def test_a_bound_that_a_plan_beats_is_dropped(monkeypatch):
    problem = Problem(rassp.generate(2001))
    best = ask(problem)[0]

    def wrong(attempt):
        attempt.plans.append(Plan(best.plan.sequences, sum(best.plan.sequences, ())))
        attempt.bound = math.inf

    monkeypatch.setattr(Attempt, "run", wrong)
    assert ask(problem)[0].lower_bound <= best.makespan


def test_with_no_time_it_returns_the_start():
    problem = Problem(rassp.generate(1003))
    answer, _ = ask(problem, seconds=0)
    assert answer.plan == problem.first_come_first_served()
    assert answer.lower_bound < answer.makespan


@pytest.mark.parametrize("flights", [600, 5000])
def test_it_builds_no_model_that_it_could_not_solve(flights, monkeypatch):
    monkeypatch.delattr(Attempt, "run")
    result = rassp.solve(rassp.generate(flights=flights), "milp", time_limit=0.5, tie_break=False)
    assert result.status == "feasible"
    assert sum(map(len, result.sequences)) == flights


def test_a_weakened_bound_does_not_keep_an_unlimited_solve_going():
    instance = awkward(2, 50_000_000)[0].instance
    result = rassp.solve(instance, "milp", "nominal", time_limit=None)
    assert result.lower_bound == rassp.solve(instance, "exact", "nominal").makespan
