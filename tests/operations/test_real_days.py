"""Under fresh random delays, the default plan makes flights wait no longer than FCFS does."""

import pytest

import rassp
from rassp._model.problem import Problem
from tests.real_days import ZURICH_HOURS, barcelona, zurich, zurich_hour


def waiting_beside_fcfs(result):
    problem = Problem(result.instance)
    plans = [problem.checked_plan(result.sequences), problem.first_come_first_served()]
    return problem.replay(plans, "shared", 500, 1, None)[1].mean(axis=0)[:2]


def test_zurich_hour_by_hour():
    results = [rassp.solve(zurich_hour(hour)) for hour in ZURICH_HOURS]
    assert sum(len(result.times) for result in results) == 747
    ours, fcfs = sum(len(result.times) * waiting_beside_fcfs(result) for result in results)
    assert ours <= fcfs


@pytest.mark.parametrize(("day", "windows"), [(zurich, 17), (barcelona, 24)])
def test_a_whole_day(day, windows):
    result = rassp.solve(day(), window="1h", time_limit=None)
    assert [window.status for window in result.windows] == ["optimal"] * windows
    ours, fcfs = waiting_beside_fcfs(result)
    assert ours <= fcfs
