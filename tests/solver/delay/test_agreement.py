"""Airports too large for the brute force: the two exact searches for delay against each other."""

from dataclasses import replace

from hypothesis import given, settings

import rassp
from tests.airports.strategies import FEATURES, airports, instance_of

SIZES = [(8, 1), (9, 1), (8, 2), (9, 2), (8, 3)]


def least_cost(case):
    try:
        result = rassp.solve(instance_of(case), criterion="delay", time_limit=None)
    except rassp.Infeasible:
        return None
    assert result.status == "optimal"
    return result.cost


def with_a_flight_to_hold(case):
    """One more flight, which costs nothing but calls for the search that holds flights."""
    j, ready = case.n, max(map(max, case.latest)) + 100_000
    return replace(
        case,
        earliest=[*case.earliest, [ready] * case.m],
        latest=[*case.latest, [ready] * case.m],
        separation=[[*row, 1] for row in (*case.separation, [1] * case.n)],
        operations=[*case.operations, case.operations[0]],
        wakes=[*case.wakes, case.wakes[0]],
        targets=case.targets | {j: ready + 1},
        early_rates={j: "1"},
    )


COMMON = [each for each in FEATURES if each not in ("early_rates", "changes", "max_wait")]


@settings(max_examples=settings().max_examples // 2)
@given(airports(sometimes=COMMON, sizes=SIZES))
def test_the_search_that_may_hold_flights_agrees_with_the_one_that_never_does(case):
    assert least_cost(with_a_flight_to_hold(case)) == least_cost(case)
