"""How many instances `auto` proves, how soon, and in how much memory."""

from statistics import median

import pytest

import rassp
from benches import families
from benches.checks import checked
from benches.memory import in_fresh_process

TIME_LIMIT = 20

# The search was tuned on seeds below 100.
FAMILIES = {
    "paper": lambda: families.paper(range(101, 106)),
    "alike": lambda: families.alike(range(101, 104)),
    "zurich": families.zurich,
    "lieder_stolletz": families.lieder_stolletz,
    "airland": families.airland,
}


def solve_all(instances):
    """With the defaults, so the tie-break is included."""
    results = (rassp.solve(each, time_limit=TIME_LIMIT, threads=2) for each in instances.values())
    return {
        name: (checked(result).elapsed, result.lower_bound, result.regret)
        for name, result in zip(instances, results, strict=True)
    }


@pytest.mark.parametrize("family", FAMILIES)
def test_proofs(benchmark, report, family):
    runs, megabytes = benchmark.pedantic(in_fresh_process, (solve_all, FAMILIES[family]()))
    proven = [seconds for seconds, low, high in runs.values() if low == high]
    report(
        instances=len(runs),
        proven=len(proven),
        within_1_s=sum(seconds <= 1 for seconds in proven),
        median_s=median(seconds for seconds, _, _ in runs.values()),
        slowest_proven_s=max(proven),
        megabytes=megabytes,
        open={name: f"{low}-{high}" for name, (_, low, high) in runs.items() if low < high},
    )
    assert len(proven) >= 0.9 * len(runs)
    assert megabytes < 1000
