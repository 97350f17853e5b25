"""Re-planning, whole days, a month and replay, on real traffic."""

import subprocess
import sys
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import rassp
from tests.outside_data import data_path
from tests.real_days import barcelona, zurich, zurich_hour

# A fresh process, as the peak counts Rust's memory too and never falls again.
GROWTH = """
import resource, sys, rassp
from rassp._operations import windows

def peak():
    scale = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * scale

read, solve, before = rassp.read, rassp.solve, peak()
result = solve(read(sys.argv[1], runways=2), window="1h", time_limit=None)
print(len(result.times), result.elapsed, peak() - before)
"""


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


@pytest.mark.skipif(sys.platform == "win32", reason="needs the resource module")
def test_a_month_beside_a_day(benchmark):
    """The figures of both go to `extra_info`, and to the screen with `-s`."""

    def growth(name):
        command = [sys.executable, "-c", GROWTH, data_path(f"zurich/{name}.csv")]
        flights, seconds, memory = map(float, subprocess.check_output(command).split())
        return {"flights": flights, "seconds": seconds, "megabytes": memory / 1e6}

    day, month = growth("2017-07-14"), benchmark.pedantic(growth, ("2017-06",), rounds=1)
    ratio = {name: month[name] / day[name] for name in day}
    benchmark.extra_info.update(day=day, month=month, ratio=ratio)
    print(benchmark.extra_info)
    # A dense matrix of the month would take a byte for each pair at the least.
    assert month["megabytes"] < month["flights"] ** 2 / 1e6


@pytest.mark.parametrize("samples", [2_000, 20_000])
def test_replay_a_day(benchmark, samples):
    """The nominal optimum is planned in each round, so the difference is the cost of samples."""
    replay = benchmark.pedantic(rassp.replay, (zurich_day(),), {"samples": samples}, rounds=1)
    assert len(replay.finish["controller"]) == samples


def test_replay_an_hour(benchmark):
    replay = benchmark.pedantic(rassp.replay, (rassp.solve(zurich_hour(12)),), rounds=5)
    assert len(replay.finish["controller"]) == 2_000
