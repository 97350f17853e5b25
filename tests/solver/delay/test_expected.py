"""Every figure of a result under `expected-delay`, against the definitions."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rassp
from rassp import _core
from rassp._model.problem import Problem, as_plan
from rassp._solver.delay.expected import improved
from rassp._util.types import Plan
from tests.airports.scenarios import Sampled
from tests.airports.strategies import FEATURES, airports, instance_of, sequences_of, steps_of

ANY_AIRPORT = airports(sometimes=FEATURES)
MODELS = st.sampled_from(["shared", "independent"])
RANDOMS = st.randoms(use_true_random=True)
WORKERS = _core.Workers(1)


def solve(instance, **options):
    return rassp.solve(instance, criterion="expected-delay", **options)


def sampled(case, model="shared"):
    problem = Problem(instance_of(case))
    scenarios = problem.windows(model).fitting_sample() + problem.origin
    return Sampled(case, scenarios, problem.horizon + problem.origin)


def as_searched(problem, plan):
    return problem.plan(sequences_of(plan, problem.runways), [flight for flight, _ in plan])


def check_result(truth, result):
    plan = steps_of(result.sequences, result.order)
    assert truth.case.is_plan(plan)
    assert truth.meets_deadlines(plan)
    assert list(result.times) == [times[-1] for _, times in sorted(truth.times(plan).items())]
    assert result.objective == result.expected_cost == float(truth.cost(plan))
    assert result.cost == float(sum(map(truth.case.cost_of, range(truth.case.n), result.times)))
    assert (result.status == "optimal") == (result.objective == result.lower_bound)
    assert result.instance.flights == instance_of(truth.case).flights


@pytest.fixture(scope="module")
def hour():
    return rassp.generate(flights=40, runways=2, beta=300, seed=3)


@settings(max_examples=settings().max_examples * 2)
@given(ANY_AIRPORT, MODELS)
def test_small_cases_are_proven(case, model):
    truth = sampled(case, model)
    if (least := truth.least_cost()) is None:
        with pytest.raises(rassp.Infeasible):
            solve(instance_of(case), delay_model=model)
        return
    result = solve(instance_of(case), delay_model=model)
    check_result(truth, result)
    assert (result.objective, result.status) == (float(least), "optimal")


@given(ANY_AIRPORT, MODELS, RANDOMS)
def test_each_step_alone_from_any_plan(case, model, rng):
    truth, problem = sampled(case, model), Problem(instance_of(case))
    tries = rng.sample(case.plans, min(20, len(case.plans)))
    if (plan := next(filter(truth.meets_deadlines, tries), None)) is None:
        return
    sample = problem.sample(problem.windows(model).fitting_sample())
    start, unit = as_searched(problem, plan), _core.SCENARIOS * problem.costs.scale
    least = truth.least_cost() * unit
    assert sample.cost(start) == truth.cost(plan) * unit
    (best, bound), _ = sample.prove(start, 10**9, WORKERS, 1e9)
    assert sample.cost(best) == bound == least
    assert sample.prove(start, 1, WORKERS, 1e9)[0][1] in (None, least)
    assert sample.hindsight_bound(start, rng.choice([0, 10, 10**6]), WORKERS, 1e9)[0] <= least
    annealed = steps_of(*sample.anneal(start, (1000, 0), WORKERS, 1e9)[0])
    assert case.is_plan(annealed)
    assert truth.meets_deadlines(annealed)
    assert least <= truth.cost(annealed) * unit <= sample.cost(start)


@settings(max_examples=settings().max_examples // 10)
@given(airports(sometimes=["links", "rates", "steeper", "closures"], sizes=[(3, 2), (4, 1)]))
def test_the_bound_is_the_mean_of_the_best_in_hindsight(case):
    truth, problem = sampled(case), Problem(instance_of(case))
    distinct, counts = np.unique(truth.ready[:-1], axis=0, return_counts=True)
    optima = [Sampled(case, [each], truth.horizon).least_cost() for each in distinct]
    sample = problem.sample(truth.ready[:-1] - problem.origin)
    bound, _ = sample.hindsight_bound(problem.first_come_first_served(), 10**7, WORKERS, 1e9)
    assert bound == np.dot(optima, counts) * problem.costs.scale


@given(ANY_AIRPORT, st.sampled_from(["auto", "fcfs"]))
def test_nothing_false_is_said_with_no_time(case, method):
    truth = sampled(case)
    try:
        result = solve(instance_of(case), method=method, time_limit=0)
    except rassp.Infeasible:
        assert truth.least_cost() is None
    except rassp.InputError as error:
        assert ("misses" if method == "fcfs" else "time ran out") in str(error)
    else:
        check_result(truth, result)
        assert result.lower_bound <= float(truth.least_cost())


@given(ANY_AIRPORT, RANDOMS)
def test_evaluate(case, rng):
    truth, plan = sampled(case), rng.choice(case.plans)
    arguments = instance_of(case), sequences_of(plan, case.m)
    options = {"criterion": "expected-delay", "order": [flight for flight, _ in plan]}
    if truth.meets_deadlines(plan):
        result = rassp.evaluate(*arguments, **options)
        check_result(truth, result)
        assert result.objective == float(truth.cost(plan))
    else:
        with pytest.raises(rassp.InputError, match="misses"):
            rassp.evaluate(*arguments, **options)


@given(ANY_AIRPORT, RANDOMS)
def test_replay_gives_a_plans_cost_on_any_layout(case, rng):
    problem, plan = Problem(instance_of(case)), rng.choice(case.plans)
    actual = np.array(case.earliest) + [[rng.randint(-5, 30)] for _ in range(case.n)]
    truth = Sampled(case, [actual], problem.horizon + problem.origin)
    finish, _, costs = problem.replay([as_searched(problem, plan)], "shared", 1, 0, 1, actual, True)
    assert finish[0, 0] == max(times[0] for times in truth.times(plan).values())
    assert costs[0, 0] == float(truth.cost(plan))


@given(
    airports(sometimes=[each for each in FEATURES if each not in ("changes", "steeper")]), RANDOMS
)
def test_a_plan_is_improved_on_the_callers_delays(case, rng):
    problem, plan = Problem(instance_of(case)), rng.choice(case.plans)
    delays = np.random.default_rng(rng.getrandbits(32)).integers(-9, 40, (_core.SCENARIOS, case.n))
    truth = Sampled(case, case.earliest + delays[:, :, None], problem.horizon + problem.origin)
    better = steps_of(*improved(problem, as_searched(problem, plan), delays, 0, 500))
    assert case.is_plan(better)
    if truth.meets_deadlines(plan):
        assert truth.meets_deadlines(better)
        assert truth.cost(better) <= truth.cost(plan)


def test_the_callers_delays_decide_the_order():
    problem = Problem(rassp.Instance([0, 10], [0, 10], [[60]], 1, classes=[0, 0]))
    delays = np.tile([300, 0], (_core.SCENARIOS, 1))
    assert improved(problem, Plan(((0, 1),)), delays, 0, 100) == Plan(((1, 0),))


def test_the_sample_spreads_each_delay_evenly():
    flights = [rassp.Flight("A"), rassp.Flight("B", delay_quantiles=(500, -20, 0, 0))]
    instance = rassp.Instance([0, 100], [127, 110], [[60]], 2, classes=[0, 0], flights=flights)
    shared = Problem(instance).windows("shared").fitting_sample()
    assert sorted(shared[:, 0, 0]) == list(range(1, 128, 2))
    assert sorted(shared[:, 1, 0]) == [80] * 16 + [100] * 32 + [600] * 16
    assert (shared[:, :, 0] == shared[:, :, 1]).all()
    apart = Problem(instance).windows("independent").fitting_sample()
    assert (np.sort(apart, axis=0) == np.sort(shared, axis=0)).all()
    assert (apart[:, :, 0] != apart[:, :, 1]).any(axis=0).all()


def test_a_flight_that_is_often_very_late_goes_last():
    flights = [rassp.Flight("A", delay_quantiles=(0, 1000)), rassp.Flight("B")]
    instance = rassp.Instance([0, 30], [0, 30], [[60]], 1, classes=[0, 0], flights=flights)
    assert rassp.solve(instance, criterion="delay").order == (0, 1)
    result = solve(instance)
    assert (result.order, result.cost, result.expected_cost) == ((1, 0), 90, 45)
    assert result.fresh_cost == pytest.approx(45, abs=5)
    assert result.fresh_cost != 45


@pytest.mark.parametrize("far", [-5000, 5000])
def test_steeper_rates_count_far_outside_the_windows(far):
    cost = rassp.Cost(1, [(1000, 3)])
    flight = rassp.Flight(
        "A", cost=cost, delay_quantiles=(far,), slot=(0, 10), target=0 if far > 0 else None
    )
    instance = rassp.Instance([0], [0], [[0]], 1, flights=[flight])
    assert solve(instance).objective == solve(instance).fresh_cost == 1000 + 3 * 4000
    problem = Problem(instance.replace(flights=[replace(flight, delay_quantiles=None)]))
    costs = problem.replay([Plan(((0,),))], "shared", 1, 0, 1, np.array([[far]]), True)[2]
    assert costs.tolist() == [[13_000, 13_000]]


def test_a_target_that_leaves_no_plan_is_named():
    flights = [rassp.Flight(name, target=100, deadline=120) for name in "AB"] + [rassp.Flight("C")]
    instance = rassp.Instance([0] * 3, [0] * 3, [[60]], 1, classes=[0] * 3, flights=flights)
    assert rassp.solve(instance, criterion="delay").status == "optimal"
    with pytest.raises(rassp.Infeasible, match="before its target") as refusal:
        solve(instance)
    assert list(refusal.value.flights) == [0, 1]


def test_with_no_uncertainty_it_is_the_least_delay():
    instance = rassp.generate(flights=20, runways=2, seed=2)
    certain = instance.replace(latest=instance.earliest)
    result, least = solve(certain), rassp.solve(certain, criterion="delay").cost
    assert (result.objective, result.fresh_cost, result.status) == (least, least, "optimal")


def test_no_flights():
    result = solve(rassp.Instance([], [], [], 1))
    assert (result.objective, result.fresh_cost, result.status) == (0, 0, "optimal")


def test_the_result_depends_on_neither_threads_nor_the_limit(hour):
    steps = []
    result = solve(hour, threads=1, time_limit=None, progress=steps.append)
    assert result == solve(hour, threads=3, time_limit=1000)
    assert 0 < result.lower_bound < result.objective < solve(hour, method="fcfs").objective
    assert steps == list(result.history)
    assert (steps[-1].lower_bound, steps[-1].upper_bound) == (result.lower_bound, result.objective)
    again = rassp.evaluate(hour, result.sequences, criterion="expected-delay", time_limit=0)
    assert (again.objective, again.fresh_cost) == (result.objective, result.fresh_cost)


def test_every_instruction_set_gives_the_same_plan(hour):
    flights = [replace(f, cost=rassp.Cost(2, [(90, 5)])) for f in hour.flights]
    runways = ["1", rassp.Runway("2", closed=[(300, 500)])]
    layout = rassp.Layout(runways, [rassp.Between(runways=("1", "2"), arrival_arrival=40)])
    problem = Problem(hour.replace(flights=flights, layout=layout))
    sample = problem.sample(problem.windows("shared").fitting_sample())
    start = problem.first_come_first_served()
    plans = [sample.improve(start, 3000, 1, baseline) for baseline in (False, True)]
    assert as_plan(plans[0]) == as_plan(plans[1]) != start
    assert sample.improve(start, 3000, 2) != plans[0]


@pytest.mark.parametrize("presses_at", [1, 2])
def test_ctrl_c_keeps_the_best_plan(hour, presses_at):
    steps = []

    def press(step):
        steps.append(step)
        if len(steps) == presses_at:
            raise KeyboardInterrupt

    with pytest.raises(rassp.Interrupted) as stop:
        solve(hour, progress=press)
    assert stop.value.result.objective == steps[-1].upper_bound
