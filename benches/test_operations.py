"""Re-planning, whole days, a month and replay, on real traffic."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import rassp
from benches.checks import checked
from benches.memory import in_fresh_process
from tests.outside_data import data_path
from tests.real_days import ZURICH_HOURS, barcelona, zurich, zurich_hour

PLANS = {"plan": {}, "nominal": {"criterion": "nominal"}, "fcfs": {"method": "fcfs"}}


@cache
def zurich_day():
    return rassp.solve(zurich(), window="1h")


def disturbed(instance, now):
    """Of the flights well after `now`, one is cancelled, three slip and one is an emergency."""
    order = np.argsort(instance.earliest[:, 0], kind="stable")
    emergency, cancelled, *slipping = order[instance.earliest[order, 0] > now + 600][:10:2].tolist()
    shift = np.zeros_like(instance.earliest)
    shift[slipping] = 420
    kept = [j for j in range(len(order)) if j != cancelled]
    return rassp.Instance(
        (instance.earliest + shift)[kept],
        (instance.latest + shift)[kept],
        instance.class_separation,
        instance.runway_names,
        classes=instance.classes[kept],
        flights=[instance.flights[j] for j in kept],
        rules=replace(instance.rules, emergencies=[kept.index(emergency)]),
        clock=instance.clock,
    )


@pytest.mark.parametrize("hour", [7, 11, 12, 17])
def test_replan_an_hour(benchmark, hour):
    previous = rassp.solve(zurich_hour(hour))
    now = int(previous.instance.earliest.min()) + 300
    arguments = (previous, disturbed(previous.instance, now), now)
    result = benchmark.pedantic(rassp.replan, arguments, rounds=5)
    assert result.status == "optimal"
    assert {"cancelled", "retimed", "emergency"} <= {change.kind for change in result.changes}


@pytest.mark.parametrize("day", [zurich, barcelona], ids=["zurich", "barcelona"])
def test_a_day(benchmark, day):
    result = benchmark.pedantic(rassp.solve, (day(),), {"window": "1h"}, rounds=3)
    assert {window.status for window in result.windows} == {"optimal"}


def planned_by_hours(path):
    result = rassp.solve(path, runways=2, window="1h", time_limit=None)
    assert {window.status for window in checked(result).windows} == {"optimal"}
    return len(result.times), result.elapsed


@pytest.mark.parametrize(("name", "count"), [("2017-07-14", 747), ("2017-06", 20_647)])
def test_a_month_beside_a_day(benchmark, report, name, count):
    arguments = (planned_by_hours, data_path(f"zurich/{name}.csv"))
    (flights, seconds), megabytes = benchmark.pedantic(in_fresh_process, arguments)
    report(flights=flights, seconds=seconds, megabytes=megabytes)
    assert flights == count


def test_plans_over_the_hours(benchmark, report):
    """Under fresh delays, not those that the tie-break saw."""
    hours = [zurich_hour(hour) for hour in ZURICH_HOURS]
    replays = benchmark.pedantic(lambda: [rassp.replay(hour, seed=1) for hour in hours])
    sizes = [len(hour.flights) for hour in hours]
    waiting = {name: [r.waiting[name].mean() for r in replays] for name in replays[0].waiting}
    finish = {name: np.mean([r.finish[name] for r in replays]) for name in waiting}
    for name, means in waiting.items():
        later = finish[name] - finish["controller"]
        report(**{f"{name}_waiting_s": np.average(means, weights=sizes), f"{name}_later_s": later})
    for name, options in PLANS.items():
        report(**{f"{name}_regret_s": np.mean([rassp.solve(h, **options).regret for h in hours])})
    report(hours_waiting_longer_than_fcfs=int(np.greater(waiting["plan"], waiting["fcfs"]).sum()))
    assert np.average(np.subtract(waiting["plan"], waiting["fcfs"]), weights=sizes) < 0


@pytest.mark.parametrize("samples", [2_000, 20_000])
def test_replay_a_day(benchmark, samples):
    """The nominal optimum is planned in each round, so the difference is the cost of samples."""
    replay = benchmark.pedantic(rassp.replay, (zurich_day(),), {"samples": samples}, rounds=1)
    assert len(replay.finish["controller"]) == samples


def test_replay_an_hour(benchmark):
    replay = benchmark.pedantic(rassp.replay, (rassp.solve(zurich_hour(12)),), rounds=5)
    assert len(replay.finish["controller"]) == 2_000
