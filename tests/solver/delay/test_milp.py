"""What `milp` does where HiGHS cannot be believed or waited for, and on larger airports."""

import math

import pytest
from hypothesis import given, settings

import rassp
from rassp._solver.methods.milp.attempt import Attempt
from tests.airports.strategies import COSTS, LAYOUT, RULES, airports, instance_of


@settings(max_examples=5)
@given(airports(sometimes=[*LAYOUT, *RULES, *COSTS, "closures"], sizes=[(6, 1), (6, 2)]))
def test_it_agrees_with_the_exact_search(case):
    results = [rassp.solve(instance_of(case), method, "delay") for method in ("milp", "auto")]
    assert {(result.status, result.cost) for result in results} == {("optimal", results[0].cost)}


@pytest.mark.parametrize(("gap", "rate"), [(50_000_000, 1), (500, 1.000001)])
def test_numbers_past_its_tolerances_go_to_the_exact_search(gap, rate):
    three = rassp.Instance([0, 1, 2], [0, 1, 2], [[gap]], 1, classes=[0, 0, 0])
    result = rassp.solve(three.with_costs([1, 1, rate]), "milp", "delay")
    assert result.status == "optimal"
    assert result.cost == pytest.approx(2 * gap - 1 + (gap - 2) * rate, abs=1e-7)
    assert "the exact search took over" in result.instance.notices[0]


def test_a_huge_separation_that_good_plans_avoid_is_proven_by_the_model():
    pair = rassp.Instance([0, 0], [0, 0], [[0, 10**8], [7, 0]], runways=1)
    result = rassp.solve(pair, "milp", "delay")
    assert (result.cost, result.status, result.instance.notices) == (7, "optimal", ())


def test_a_bound_that_a_plan_beats_is_dropped(monkeypatch):
    monkeypatch.setattr(Attempt, "run", lambda attempt: setattr(attempt, "bound", math.inf))
    instance = rassp.generate(2001)
    least = rassp.solve(instance, criterion="delay").cost
    assert rassp.solve(instance, "milp", "delay").lower_bound == least


def test_a_list_that_is_too_long_is_refused():
    with pytest.raises(rassp.InputError, match=r"past the model's limit.*auto"):
        rassp.solve(rassp.generate(flights=200), "milp", "delay")
