from dataclasses import fields

import pytest

from rassp._study import summaries
from rassp._study.jobs import BASELINES, Run, SweepRun
from rassp._study.measures import Findings


def run(id, method, regret, **others):
    known = {"id": id, "beta": 60, "method": method, "regret": regret, "regret_at_least": regret}
    return Run(**dict.fromkeys((field.name for field in fields(Run)), 0) | known | others)


@pytest.fixture
def findings():
    optima = {1001: 10, 1002: 20, 1003: 0}
    runs = [run(id, m, best, makespan=200) for id, best in optima.items() for m in BASELINES]
    runs = [r for r in runs if r.method != "runway"]
    runs += [run(id, "runway", 30, runway_regret=30 - best) for id, best in optima.items()]
    for id, regrets in {1001: (10, 14), 1002: (20, 20), 1003: (0, 6), 1004: (99, 99)}.items():
        runs += [run(id, "eabc", regret, cpu_s=1.5) for regret in regrets]
    sweeps = [SweepRun(1001, 60, "size", 5, k, end, 0) for k, end in enumerate((200, 220))]
    return Findings(runs, sweeps)


def test_rpi_leaves_out_optima_of_zero_and_seconds_do_not(findings):
    rpi = findings.over_instances("eabc", "rpi")
    assert (rpi.count, rpi.least, rpi.mean, rpi.most) == (2, 0, 10, 20)
    assert rpi.margin == pytest.approx(1.96 * 10)
    assert findings.over_instances("eabc", "excess").mean == pytest.approx(5 / 3)


def test_the_summary_puts_our_figures_beside_the_published(findings):
    row = "| `eabc` | 3 | 1.67 | 10.00 ± 19.60 | 3.19 | 6.67 | 2.55 | 1.50 | 56.61 |"
    assert row in summaries.summary(findings).splitlines()


def test_understatement_and_sweep_gaps(findings):
    assert list(findings.understated().values()) == [10, 20, 0]
    assert findings.sweep("size")[5].mean == 5
