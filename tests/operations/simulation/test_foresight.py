"""No policy can see a true time early."""

from dataclasses import replace

import numpy as np
import pytest

import rassp
from rassp._operations.simulation.feed import Feed
from rassp._operations.simulation.outlook import Outlook
from rassp._operations.simulation.policies import Policy
from rassp._operations.simulation.schedule import Pace, Schedule
from rassp._operations.simulation.sequence import Sequence
from tests.traffic import arrivals, busy_days

POLICIES = ["fcfs", "delay", "expected-delay", "regret"]
NOON = 43_200


def told(outlook):
    """All that a policy reads."""
    problem = outlook.problem
    assert all(flight.actual is None for flight in problem.instance.flights)
    arrays = problem.on_time + problem.origin, problem.precedence, outlook.windows, outlook.sample
    return [array.tolist() for array in (outlook.members, *arrays)]


def steps(monkeypatch, instance, truth, policy, **options):
    """What the policy was told and what it planned, by the time of each step."""
    seen, clock = {}, []
    plan, estimates = Policy.plan, Feed.estimates

    def watched_estimates(feed, flights, now):
        clock.append(now)
        return estimates(feed, flights, now)

    def watched_plan(self, outlook):
        seen[clock[-1]] = told(outlook), (made := plan(self, outlook))
        return made

    flights = [replace(f, actual=int(t)) for f, t in zip(instance.flights, truth, strict=True)]
    with monkeypatch.context() as patch:
        patch.setattr(Policy, "plan", watched_plan)
        patch.setattr(Feed, "estimates", watched_estimates)
        served = rassp.simulate(instance.replace(flights=flights), policy, **options).served[policy]
    return seen, served.time[0]


@pytest.mark.parametrize("sharpen", [False, True])
@pytest.mark.parametrize("policy", POLICIES)
def test_two_days_that_differ_only_later_are_planned_alike_until_then(monkeypatch, policy, sharpen):
    instance = busy_days(flights=16, rules=rassp.Rules(max_overtake=3))
    estimates, rng = instance.earliest[:, 0] + 90, np.random.default_rng(1)
    truth, fork = estimates + rng.integers(-90, 90, 16), NOON + 480
    # An estimate that sharpens tells of the true time as soon as it is made.
    unknown = (truth > fork) & (estimates - 300 > fork if sharpen else True)
    other = np.where(unknown, fork + 1 + rng.integers(400, 900, 16), truth)
    options = {"freeze": "2m", "lookahead": "5m", "sharpen": sharpen}
    (one, times), (two, other_times) = (
        steps(monkeypatch, instance, each, policy, **options) for each in (truth, other)
    )
    before = [now for now in one if now <= fork]
    assert len(before) > 8
    assert [one[now] for now in before] == [two[now] for now in before]
    assert np.array_equal(times.clip(max=fork + 1), other_times.clip(max=fork + 1))
    assert one != two


def test_equal_estimates_give_one_outlook_whatever_is_true():
    def outlook(first_estimate, truth):
        instance = arrivals([first_estimate], [truth], spread=100, made=[0])
        schedule = Schedule(instance, Pace(freeze=0, every=60, lookahead=0, sharpen=True))
        feed, sequence = Feed(schedule, np.array([truth])), Sequence(schedule)
        sequence.admit(feed.appeared(600), 600)
        return told(Outlook(schedule, sequence, feed.estimates(sequence.members, 600)))

    # Half way from 1000 to 1200, and two thirds of the way from 1500 to 900.
    assert outlook(1000, 1200) == outlook(1100, 1100) == outlook(1500, 900) != outlook(1000, 1000)


@pytest.mark.parametrize(
    ("sharpen", "expected"),
    [(True, [1000, 1050, 1175, 1200, 1200]), (False, [1000, 1000, 1051, 1200, 1200])],
)
def test_an_error_shrinks_linearly_or_stays_until_the_true_time(sharpen, expected):
    schedule = Schedule(arrivals([1000], made=[0]), Pace(0, 60, 0, sharpen))
    feed = Feed(schedule, np.array([1200]))
    moments = (0, 300, 1050, 1200, 1500)
    assert [int(feed.estimates(np.array([0]), now).due[0]) for now in moments] == expected
