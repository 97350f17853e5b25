"""The search over sampled scenarios. `python -m benches.expected [PART]...` prints its tables.

The parts are `hours`, `lengths`, `proofs` and `lanes`.
"""

import sys
import time
from statistics import mean, median

import numpy as np

import rassp
from benches.delay.sets import heathrow_days, lieder_stolletz
from benches.families import LATE, saturated
from benches.timing import alternating
from rassp._model.instance import subset
from rassp._model.problem import Problem
from tests.real_days import ZURICH_HOURS, zurich, zurich_hour

HOUR = 60
"""Flights."""


def with_windows(instance):
    return instance.replace(latest=instance.earliest + LATE)


def timed_solve(instance):
    """The result, and its seconds on the clock and on all cores."""
    clock, cores = time.perf_counter(), time.process_time()
    result = rassp.solve(instance, criterion="expected-delay")
    clock, cores = time.perf_counter() - clock, time.process_time() - cores
    assert result.lower_bound <= result.objective
    return result, clock, cores


def table(families):
    print(f"{'':28} flights  median s  most s   CPU s  bound  fresh  of fcfs")
    for name, instances in families.items():
        results, clock, cores = zip(*map(timed_solve, instances), strict=True)
        fcfs = sum(rassp.first_come_first_served(result).fresh_cost for result in results)
        bound, cost, fresh = (
            sum(getattr(result, figure) for result in results)
            for figure in ("lower_bound", "objective", "fresh_cost")
        )
        assert fresh < fcfs
        print(
            f"{name:28} {mean(len(result.times) for result in results):7.0f} {median(clock):9.3f} "
            f"{max(clock):7.3f} {mean(cores):7.3f} {bound / cost:6.0%} {fresh / cost:6.1%} "
            f"{fresh / fcfs:8.0%}"
        )


def hours():
    """`bound` and `fresh` are shares of the cost on the sample."""
    families = {
        f"Zurich on {runways}": [zurich_hour(hour, runways=runways) for hour in ZURICH_HOURS[::2]]
        for runways in (1, 2)
    }
    for runways in (1, 2, 3):
        families[f"full runways: {runways}"] = [saturated(HOUR, runways, LATE, s) for s in range(5)]
    for layout in ("diagonal", "frankfurt"):
        longest = sorted(lieder_stolletz(layout).values(), key=lambda each: len(each.flights))[-5:]
        families[f"{layout}, deadlines"] = list(map(with_windows, longest))
    table(families)


def lengths():
    day = zurich(runways=2)
    month = zurich("2017-06", runways=2)
    week = np.argsort(month.earliest[:, 0], kind="stable")[: 7 * len(day.flights)]
    table(
        {
            "Heathrow days, deadlines": list(map(with_windows, [*heathrow_days().values()][:3])),
            "Zurich day on 1": [zurich(runways=1)],
            "Zurich day on 2": [day],
            "Zurich week on 2": [subset(month, sorted(week.tolist()))],
        }
    )


def proofs():
    print("flights  proven of 10 on 1, 2 and 3 full runways")
    for flights in (6, 8, 10, 12, 14, 16):
        lists = [[saturated(flights, m, LATE, seed) for seed in range(10)] for m in (1, 2, 3)]
        proven = [sum(timed_solve(i)[0].status == "optimal" for i in each) for each in lists]
        print(f"{flights:7}  {proven}")


def lanes():
    """The same run with the baseline instruction set, and with the widest that is here."""
    print(f"{'':28} baseline ms  widest ms  gain")
    diagonal = with_windows([*lieder_stolletz("diagonal").values()][-1])
    for name, instance in {"Zurich on 1": zurich_hour(12, runways=1), "diagonal": diagonal}.items():
        narrow, wide = lane_seconds(Problem(instance))
        print(f"{name:28} {1000 * narrow:11.1f} {1000 * wide:10.1f} {narrow / wide:5.2f}")


def lane_seconds(problem):
    sample = problem.sample(problem.windows("shared").fitting_sample())
    run = problem.first_come_first_served(), 20_000, 0
    assert sample.improve(*run, baseline=True) == sample.improve(*run)
    both = lambda: sample.improve(*run, baseline=True), lambda: sample.improve(*run)
    return alternating(*both, clock=time.process_time)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (hours, lengths, proofs, lanes)}
    timed_solve(saturated(4, 1, LATE, 0))  # Imports the solver.
    for part_name in sys.argv[1:] or parts:
        parts[part_name]()
