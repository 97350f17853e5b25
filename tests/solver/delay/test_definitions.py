"""Every figure of a result under `delay`, against the definitions."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rassp
from tests.airports.strategies import FEATURES, airports, instance_of, sequences_of, steps_of

ANY_AIRPORT = airports(sometimes=FEATURES)
FEWER = settings(max_examples=settings().max_examples // 4)


def check_result(case, result, least):
    """What holds however a result was found or cut short."""
    plan = steps_of(result.sequences, result.order)
    assert case.is_schedule(plan, result.times)
    cost = sum(case.cost_of(j, time) for j, time in enumerate(result.times))
    assert result.objective == result.cost == float(cost)
    assert list(result.delays) == [time - case.target(j) for j, time in enumerate(result.times)]
    assert result.lower_bound <= float(least) <= result.cost
    assert (result.status == "optimal") == (result.cost == result.lower_bound)


def check_solve(case, method="auto", **options):
    """The result, or None if it is rightly said that there is no plan."""
    least = case.least_cost()
    if least is None:
        with pytest.raises(rassp.Infeasible) as refusal:
            rassp.solve(instance_of(case), method, "delay", **options)
        assert case.least_cost(refusal.value.flights) is None
        return None
    result = rassp.solve(instance_of(case), method, "delay", **options)
    check_result(case, result, least)
    return result


def check_proof(case, method="auto"):
    result = check_solve(case, method)
    assert result is None or (result.status, result.instance.notices) == ("optimal", ())


@pytest.mark.parametrize("features", [[], *([each] for each in FEATURES)], ids="+".join)
@FEWER
@given(data=st.data())
def test_each_feature_alone(features, data):
    check_proof(data.draw(airports(features)))


@settings(max_examples=settings().max_examples * 3)
@given(ANY_AIRPORT)
def test_features_together(case):
    check_proof(case)


@FEWER
@given(airports(FEATURES))
def test_all_features_at_once(case):
    check_proof(case)


@settings(max_examples=settings().max_examples // 2)
@given(ANY_AIRPORT)
def test_milp_proves_the_optimum(case):
    check_proof(case, "milp")


@given(ANY_AIRPORT, st.sampled_from(["auto", "milp", "fcfs"]), st.sampled_from([0, 0.001]))
def test_nothing_false_is_said_when_time_runs_out(case, method, time_limit):
    least = case.least_cost()
    try:
        check_result(
            case, rassp.solve(instance_of(case), method, "delay", "shared", time_limit), least
        )
    except rassp.Infeasible:
        assert least is None
    except rassp.InputError as error:
        assert ("misses" if method == "fcfs" else "time ran out") in str(error)


@given(ANY_AIRPORT, st.randoms(use_true_random=True))
def test_evaluate_gives_the_cheapest_times_of_a_plan(case, rng):
    plan = rng.choice(case.plans)
    cost, order = case.least_cost(plan=plan), [flight for flight, _ in plan]
    arguments = instance_of(case), sequences_of(plan, case.m)
    if cost is None:
        with pytest.raises(rassp.InputError, match="misses"):
            rassp.evaluate(*arguments, criterion="delay", order=order)
    else:
        result = rassp.evaluate(*arguments, criterion="delay", order=order)
        check_result(case, result, cost)
        assert (result.sequences, result.cost) == (arguments[1], float(cost))
