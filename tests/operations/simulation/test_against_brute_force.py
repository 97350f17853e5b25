"""Whatever a policy does is a schedule by the definitions, and costs what they say."""

import random
from dataclasses import replace
from itertools import combinations
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings

import rassp
from rassp._operations.simulation import untimed
from tests.airports.strategies import FEATURES, airports, instance_of

POLICIES = ["fcfs", "delay", "expected-delay", "regret", "nominal", "absolute"]
# An emergency is declared at some moment, which the brute force knows nothing of.
TIMELESS = [feature for feature in FEATURES if feature != "emergencies"]


def reopened(case):
    """Every runway takes every flight in the end, so that none can be stranded."""
    if case.changes:
        case.changes[max(case.changes) + 3] = dict.fromkeys(range(case.m), "both")
    case.extensions = {}
    return case


def as_it_came(case, simulation):
    """The airport with the true times, and with its first estimates' order of coming."""
    served = simulation.served["controller"]
    delays = [
        int(served.ready[0, j]) - case.earliest[j][served.runway[0, j]] for j in range(case.n)
    ]
    ready = [
        [time + delay for time in row] for row, delay in zip(case.earliest, delays, strict=True)
    ]
    truth = replace(case, earliest=ready, latest=ready)
    truth.may_lead = case.may_lead
    return truth


def is_schedule(truth, steps, times):
    def may_follow(leader, follower):
        gap = truth.gaps[leader, follower]
        return times[leader[0]] + gap <= times[follower[0]] and truth.may_lead(leader, follower)

    related = [pair for pair in combinations(steps, 2) if pair in truth.gaps]
    return (
        set(steps) <= set(truth.steps)
        and all(may_follow(a, b) or may_follow(b, a) for a, b in related)
        and all(truth.first_time(step, {}) <= times[step[0]] for step in steps)
        and all(truth.is_open(*step, times[step[0]]) for step in steps)
    )


def check_a_random_day(case):
    case = reopened(case)
    rng = random.Random(repr(case))
    span = int(np.ptp(case.latest) + np.max(case.separation)) + 1
    simulation = rassp.simulate(
        instance_of(case),
        POLICIES,
        freeze=rng.randint(0, span),
        every=rng.randint(1 + span // 5, span),
        lookahead=rng.randint(0, 2 * span),
        sharpen=rng.random() < 0.5,
        seed=rng.randrange(100),
    )
    truth = as_it_came(case, simulation)
    for name, served in simulation.served.items():
        steps, times = list(enumerate(served.runway[0].tolist())), served.time[0].tolist()
        assert is_schedule(truth, steps, times), name
        assert served.ready[0].tolist() == [truth.earliest[j][runway] for j, runway in steps]
        costs = [float(truth.cost_of(j, time)) for j, time in enumerate(times)]
        assert served.cost[0].tolist() == pytest.approx(costs)
        overruns = [max(0, time - truth.deadline(j)) for j, time in enumerate(times)]
        assert served.overrun[0].tolist() == overruns
    least = truth.least_cost()
    assert simulation.proven.all() == (least is not None)
    if least is not None:
        assert simulation.served["hindsight"].cost.sum() == pytest.approx(float(least))


def check_a_day_that_is_known_in_full(case):
    case = replace(reopened(case), latest=case.earliest)
    served = rassp.simulate(instance_of(case), "delay", freeze="2h", every="1h", lookahead="48h")
    if (least := case.least_cost()) is not None:
        assert served.served["delay"].cost.sum() == pytest.approx(float(least))
        assert not served.served["delay"].overrun.any()


@settings(max_examples=25)
@given(airports(sometimes=TIMELESS))
def test_every_policy_obeys_the_rules_and_hindsight_is_the_optimum(case):
    check_a_random_day(case)


@settings(max_examples=15)
@given(airports(["overtaking"], TIMELESS))
def test_the_end_of_a_long_queue_obeys_the_rules_too(case):
    with patch.object(untimed, "_MOST_FREE", 2):
        check_a_random_day(case)


def test_a_flight_that_waits_out_a_closure_does_not_slip_ahead_of_it():
    layout = rassp.Layout([rassp.Runway("L", closed=[(30, 200)])])
    pair = rassp.Instance([0, 10], [0, 10], [[0, 50], [50, 0]], layout=layout)
    simulation = rassp.simulate(pair, "fcfs", every=20, freeze="5m")
    assert simulation.served["fcfs"].time.tolist() == [[0, 200]]


@settings(max_examples=12)
@given(airports(sometimes=TIMELESS))
def test_with_nothing_unknown_delay_reaches_the_optimum(case):
    check_a_day_that_is_known_in_full(case)
