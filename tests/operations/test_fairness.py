from statistics import pstdev

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rassp
from tests.strategies import cases_with_any_rules, instance_of

EXAMPLE = "examples/flights.csv"


def test_fair_shares_out_a_queue():
    flights = [rassp.Flight(f"{name}{j}", airline=name) for j, name in enumerate("AAAABBBB")]
    instance = rassp.Instance([0] * 8, [0] * 8, [[60]], 1, classes=[0] * 8, flights=flights)
    assert rassp.solve(instance, fair=True).airline_waiting == {"A": 210, "B": 210}
    assert rassp.solve(instance, "fcfs").airline_waiting == {"A": 90, "B": 330}


def test_fair_shares_out_the_queue_of_every_window():
    flights = [rassp.Flight(f"{name}{j}", airline=name) for j, name in enumerate("AABB" * 2)]
    times = [0] * 4 + [3600] * 4
    instance = rassp.Instance(times, times, [[60]], 1, classes=[0] * 8, flights=flights)
    assert rassp.solve(instance, fair=True, window="1h").airline_waiting == {"A": 90, "B": 90}


def test_fair_evens_out_waiting_at_the_same_regret():
    def spread(result):
        return pstdev(result.airline_waiting[flight.airline] for flight in result.instance.flights)

    plain, fair = (rassp.solve(EXAMPLE, fair=fair) for fair in (False, True))
    assert spread(fair) < spread(plain)
    assert fair.regret == plain.regret


@pytest.mark.parametrize("window", [None, "1h"])
def test_slack_buys_less_waiting(window):
    # The light flight first ends 36 s sooner, but holds the heavy one for 160 s.
    instance = rassp.Instance([0, 100], [0, 100], [[0, 196], [60, 0]], 1)
    short, enough = (rassp.solve(instance, slack=slack, window=window) for slack in (35, "36s"))
    assert (short.regret, short.waiting) == (0, (160, 0))
    assert (enough.regret, enough.waiting) == (36, (0, 96))
    figures = (enough.windows or [enough])[0]
    assert (figures.regret, figures.lower_bound, figures.status) == (36, 0, "feasible")


@given(cases_with_any_rules(), st.integers(1, 40))
def test_slack_gives_up_no_more_than_it_says(case, slack):
    result, regrets = rassp.solve(instance_of(case), slack=slack), case.regrets("shared")
    assert result.lower_bound == min(regrets.values())
    assert result.regret == regrets[result.sequences] <= result.lower_bound + slack
