"""The makespan criteria on runways that affect each other, against the definitions."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rassp
from tests.airports.brute_force import Airport
from tests.airports.strategies import (
    LAYOUT,
    RULES,
    TIMED_RULES,
    airports,
    instance_of,
    sequences_of,
    steps_of,
)

CRITERIA = st.sampled_from(["regret", "regret", "nominal", "absolute"])
MODELS = st.sampled_from(["shared", "independent"])
SIZES = [(4, 2), (4, 2), (4, 2), (3, 3), (3, 2), (2, 3), (1, 2)]
ANY_AIRPORT = airports(["links"], ["routes", *RULES], SIZES)
FEWER = settings(max_examples=settings().max_examples // 4)


def check_result(case, result):
    """What holds however a result was found or cut short. Gives the plan's true regret."""
    plan = steps_of(result.sequences, result.order)
    assert case.is_plan(plan)
    times = case.times(plan, np.array([case.earliest]))
    assert list(result.times) == [times[j][0] for j in range(case.n)]
    scenarios = case.corners(result.delay_model)
    makespans = np.array([case.makespans(each, scenarios) for each in case.plans])
    hindsight = makespans.min(axis=0)
    regret = (case.makespans(plan, scenarios) - hindsight).max()
    assert 0 <= result.worst_case.regret <= regret <= result.regret
    check_worst_case(case, plan, result.worst_case, scenarios)
    if result.criterion == "regret":
        value, least = result.regret, (makespans - hindsight).max(axis=1).min()
    else:
        scenario = case.earliest if result.criterion == "nominal" else case.latest
        value, least = case.makespans(plan, [scenario])[0], case.least_makespan(scenario)
    assert result.lower_bound <= least <= value == result.objective
    assert (result.status == "optimal") == (value == result.lower_bound)
    return regret


def check_worst_case(case, plan, worst, scenarios):
    scenario = list(case.earliest)
    if worst.flight is not None:
        scenario[worst.flight] = list(worst.ready)
    assert scenario in scenarios.tolist()
    hindsight = steps_of(worst.hindsight_sequences, worst.hindsight_order)
    assert case.is_plan(hindsight)
    assert worst.makespan == case.makespans(plan, [scenario])[0]
    assert worst.hindsight_makespan == case.makespans(hindsight, [scenario])[0]
    assert worst.regret == worst.makespan - worst.hindsight_makespan


def check_proof(case, *arguments, **options):
    result = rassp.solve(instance_of(case), *arguments, **options)
    assert check_result(case, result) == result.regret == result.worst_case.regret
    assert result.status == "optimal"


@pytest.mark.parametrize(
    "features",
    [["routes"], ["links"], *[["links", rule] for rule in RULES], [*LAYOUT, *RULES]],
    ids="+".join,
)
@FEWER
@given(data=st.data(), criterion=CRITERIA, model=MODELS, tie_break=st.booleans())
def test_the_native_search_proves_the_optimum(features, data, criterion, model, tie_break):
    case = data.draw(airports(features, sizes=SIZES))
    check_proof(case, "auto", criterion, model, tie_break=tie_break)


@FEWER
@given(airports(["links"], ["routes", *RULES], [(5, 2), (4, 3)]))
def test_larger_airports(case):
    check_proof(case)


@FEWER
@given(ANY_AIRPORT, CRITERIA, MODELS)
def test_milp_proves_the_optimum(case, criterion, model):
    check_proof(case, "milp", criterion, model)


@FEWER
@given(ANY_AIRPORT, st.sampled_from(["auto", "fcfs"]), CRITERIA, st.sampled_from([0, 0.002]))
def test_bounds_are_true_when_time_runs_out(case, method, criterion, time_limit):
    check_result(case, rassp.solve(instance_of(case), method, criterion, time_limit=time_limit))


@FEWER
@given(ANY_AIRPORT, st.integers(1, 30))
def test_slack_gives_up_no_more_than_it_says(case, slack):
    result = rassp.solve(instance_of(case), slack=slack)
    assert check_result(case, result) == result.regret <= result.lower_bound + slack


@given(ANY_AIRPORT, MODELS, st.randoms(use_true_random=True))
def test_evaluate_gives_the_true_regret_or_refuses_a_broken_rule(case, model, rng):
    order = rng.sample(range(case.n), case.n)
    plan = tuple((j, rng.choice(case.runways_of(j))) for j in order)
    arguments = instance_of(case), sequences_of(plan, case.m), model
    if case.is_plan(plan):
        result = rassp.evaluate(*arguments, order=order)
        assert check_result(case, result) == result.regret == result.worst_case.regret
        scenarios = case.corners(model)
        kept = steps_of(result.sequences, result.order)
        assert (case.makespans(kept, scenarios) == case.makespans(plan, scenarios)).all()
    else:
        with pytest.raises(rassp.InputError, match="forbid"):
            rassp.evaluate(*arguments, order=order)


@pytest.mark.parametrize("rule", TIMED_RULES)
@settings(max_examples=3)
@given(data=st.data(), criterion=CRITERIA)
def test_rules_that_look_at_the_time_are_refused(rule, data, criterion):
    with pytest.raises(rassp.InputError, match=r"regret would be false.*delay"):
        rassp.solve(instance_of(data.draw(airports([rule]))), criterion=criterion)


def test_a_closure_breaks_the_one_late_flight_theorem():
    def airport(first, second, last=None):
        latest = last or [[first], [second]]
        labels = {"operations": ["arrival"] * 2, "wakes": ["large"] * 2}
        return Airport([[first], [second]], latest, [[1, 1]] * 2, closed={0: [(6, 16)]}, **labels)

    def regret_at(first, second):
        def makespan(plan):
            case, timed = airport(first, second), {}
            for step in plan:
                [(_, timed[step])] = case.useful_times(step, case.first_time(step, timed))
            return max(timed.values())

        given, other = [(1, 0), (0, 0)], [(0, 0), (1, 0)]
        return makespan(given) - min(makespan(given), makespan(other))

    assert max(regret_at(0, 3), regret_at(1, 3), regret_at(0, 6)) == 1
    assert max(regret_at(a, b) for a in range(2) for b in range(3, 7)) == regret_at(0, 5) == 11
    with pytest.raises(rassp.InputError, match="closures"):
        rassp.evaluate(instance_of(airport(0, 3, [[1], [6]])), [[1, 0]], criterion="regret")
