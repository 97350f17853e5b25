"""How long it takes to learn from a month, and to simulate a day or several, on one core."""

import time

import pytest

import rassp
from benches.simulation import heathrow, zurich_day
from tests.outside_data import data_path

POLICIES = ["fcfs", "delay", "expected-delay", "regret"]


def timed(benchmark, report, instance, policy, **options):
    """With the controller and the best in hindsight."""
    started = time.process_time()
    simulation = benchmark.pedantic(rassp.simulate, (instance, policy), options)
    waiting = {name: served.waiting.mean() for name, served in simulation.served.items()}
    report(cpu_s_a_day=(time.process_time() - started) / simulation.days, waiting_s=waiting[policy])
    assert waiting["hindsight"] < waiting[policy]


@pytest.mark.parametrize("policy", POLICIES)
def test_a_day_at_heathrow(benchmark, report, policy):
    timed(benchmark, report, heathrow(2, 2), policy)


def test_a_month_at_heathrow(benchmark, report):
    timed(benchmark, report, heathrow(1, 31), "expected-delay")


@pytest.mark.parametrize("policy", POLICIES)
def test_a_day_at_zurich_on_one_runway(benchmark, report, policy):
    timed(benchmark, report, zurich_day("5m", runways=1), policy, freeze="10m", actual=False)


def test_learning_from_a_month(benchmark):
    path = data_path("heathrow/2019-03.csv")
    assert benchmark.pedantic(rassp.learn, (path,), {"by": "sector"}, rounds=3).days == 31
