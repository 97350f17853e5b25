"""Worked cases of planning, freezing and going."""

from dataclasses import replace

import pytest

import rassp
from tests.traffic import arrivals

POLICIES = ["fcfs", "delay", "expected-delay", "regret"]


def times(instance, policy="fcfs", **options):
    return rassp.simulate(instance, policy, **options).served[policy].time[0].tolist()


def with_fields(instance, **columns):
    flights = [
        replace(flight, **{name: values[j] for name, values in columns.items()})
        for j, flight in enumerate(instance.flights)
    ]
    return instance.replace(flights=flights)


@pytest.mark.parametrize("policy", POLICIES)
def test_a_frozen_flight_is_waited_for(policy):
    late_leader = arrivals([3000, 3100], actual=[3400, 3100])
    assert times(late_leader, policy, sharpen=False) == [3400, 3469]


def test_a_sharper_estimate_changes_the_order_before_the_freeze():
    simulation = rassp.simulate(arrivals([3000, 3100], actual=[3400, 3100]), "fcfs", freeze="5m")
    assert simulation.served["fcfs"].time.tolist() == [[3400, 3100]]
    assert simulation.served["fcfs"].changes.tolist() == [[1, 1]]
    assert simulation.served["controller"].changes.tolist() == [[0, 0]]


def test_a_new_flight_ahead_of_others_changes_no_place():
    instance = arrivals([3000, 3100, 2900], made=[0, 0, 1200])
    assert not rassp.simulate(instance, "fcfs").served["fcfs"].changes.any()


def test_a_flight_that_appears_late_goes_behind_the_frozen_ones():
    assert times(arrivals([3000, 2900], made=[0, 2400])) == [3000, 3069]
    assert times(arrivals([3000, 2900], made=[0, 2400]), freeze="5m") == [3000, 2900]


def test_no_flight_goes_before_the_step_that_first_sees_it():
    assert times(arrivals([3010]), lookahead=0) == [3060]
    assert times(arrivals([9000], actual=[3010])) == [3060]


def test_with_no_freeze_a_flight_still_goes_between_two_steps():
    assert times(arrivals([3010, 3500]), freeze=0, every="10m") == [3010, 3500]


@pytest.mark.parametrize("policy", [*POLICIES, "controller", "hindsight"])
def test_overtaking_counts_places_by_the_first_estimates(policy):
    instance = arrivals([3000, 3100, 3200], [4000, 3100, 3200], rules=rassp.Rules(max_overtake=1))
    served = rassp.simulate(instance, POLICIES, freeze=0).served[policy]
    assert served.time[0, 2] > served.time[0, 0] >= 4000


@pytest.mark.parametrize("policy", ["delay", "expected-delay"])
def test_a_deadline_out_of_reach_is_missed_by_as_little_as_possible(policy):
    # With no deadline, the heavy flight goes last.
    instance = arrivals([3000, 3000, 3000], classes=[1, 1, 0])
    assert times(instance, policy)[2] == 3129
    simulation = rassp.simulate(with_fields(instance, deadline=[None, None, 2990]), policy)
    assert simulation.served[policy].overrun.tolist() == [[0, 0, 10]]
    assert simulation.summary()[policy]["missed_deadlines"]["value"] == 1


def test_the_longest_wait_counts_from_the_true_time():
    instance = arrivals([3000, 3010], [3500, 3500], rules=rassp.Rules(max_wait=60))
    assert rassp.simulate(instance, "fcfs").served["fcfs"].overrun.tolist() == [[0, 9]]


def test_an_emergency_passes_all_that_are_not_frozen_or_gone():
    instance = arrivals([3000] * 4 + [3100], rules=rassp.Rules(emergencies=[4]))
    served = rassp.simulate(instance, "fcfs", freeze=0).served
    assert served["fcfs"].time.tolist() == [[3000, 3169, 3238, 3307, 3100]]
    assert served["controller"].time.tolist() == [[3000, 3069, 3207, 3276, 3138]]


def swapping(at):
    runways = [rassp.Runway("L", "arrivals"), rassp.Runway("R", "departures")]
    return rassp.Layout(
        runways, changes=[rassp.ModeChange(at, {"L": "departures", "R": "arrivals"})]
    )


@pytest.mark.parametrize("policy", POLICIES)
def test_a_frozen_flight_that_misses_a_change_of_mode_is_thawed(policy):
    instance = arrivals([3500], [3700], runways=None, layout=swapping("01:00"), clock=rassp.Clock())
    served = rassp.simulate(instance, policy, sharpen=False).served[policy]
    assert (served.runway.item(), served.time.item(), served.changes.item()) == (1, 3700, 1)


def test_the_limit_on_overtaking_yields_before_a_flight_waits_a_day():
    instance = arrivals(
        [3500, 3650, 3750],
        [3700, 3650, 3750],
        runways=None,
        layout=swapping("01:00"),
        clock=rassp.Clock(),
        rules=rassp.Rules(max_overtake=0),
    )
    simulation = rassp.simulate(instance, "fcfs", sharpen=False)
    assert simulation.served["fcfs"].time.tolist() == [[3819, 3650, 3750]]
    assert "under fcfs, a flight that lost its runway" in simulation.notices[-1]


@pytest.mark.parametrize("policy", [*POLICIES, "controller"])
def test_a_queue_that_runs_into_a_closure_moves_to_the_open_runway(policy):
    layout = rassp.Layout([rassp.Runway("L", closed=[(3050, 9000)]), "R"])
    simulation = rassp.simulate(arrivals([3000] * 4, runways=None, layout=layout), POLICIES)
    assert sorted(simulation.served[policy].time[0]) == [3000, 3000, 3069, 3138]
    assert "the policy regret cannot plan for closures" in simulation.notices[-1]


def test_a_flight_that_waits_for_its_mode_holds_up_no_other():
    layout = rassp.Layout(
        [rassp.Runway("L", "arrivals")], changes=[rassp.ModeChange(5000, {"L": "both"})]
    )
    instance = arrivals([3000, 3100], runways=None, layout=layout)
    simulation = rassp.simulate(with_fields(instance, operation=["departure", "arrival"]), POLICIES)
    assert {tuple(served.time[0]) for served in simulation.served.values()} == {(5000, 3100)}


@pytest.mark.parametrize("actual", [3590, 3700])
def test_a_flight_that_no_runway_will_ever_take_is_named(actual):
    layout = rassp.Layout(["L"], changes=[rassp.ModeChange(3600, {"L": "none"})])
    instance = arrivals([3400, 3500], [3590, actual], runways=None, layout=layout)
    with pytest.raises(rassp.InputError, match=r"for good before they can go: F1, ready at"):
        rassp.simulate(instance, POLICIES)


def test_a_flight_is_held_where_it_costs_to_be_early():
    instance = arrivals([3000]).with_costs(early_rates=1, targets=3200)
    assert times(instance, "delay") == [3200]
