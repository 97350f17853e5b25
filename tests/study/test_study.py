import csv
import random
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

import pytest

import rassp
from rassp._study import design
from rassp._study.jobs import SWEEPS, Case, SolveJob, SweepJob

ROOT = Path(__file__).parents[2]


def shuffled(task):
    """Quick, and different for each seed."""
    rng = random.Random(task.seed)
    return [rng.sample(sequence, len(sequence)) for sequence in task.start]


SMALL = {"ids": [1001], "methods": ["auto", shuffled], "runs": 2}
WITH_COLONY = {"ids": [1001], "methods": ["eabc", shuffled], "runs": 1}
TOTAL = 2 * (4 + 2 * 2)


@pytest.fixture(autouse=True)
def no_figures(request, monkeypatch):
    """Drawing takes longer than these studies do. Only one test needs it."""
    if request.node.name != "test_sweeps_are_reported":
        monkeypatch.setattr("rassp._study.run.draw_figures", lambda *_: None)


def rows(folder, name="runs.csv", times=False):
    with (folder / name).open(newline="") as file:
        return [
            {k: v for k, v in row.items() if times or "cpu" not in k}
            for row in csv.DictReader(file)
        ]


@pytest.fixture
def serial(tmp_path):
    rassp.study(tmp_path / "serial", **SMALL)
    return rows(tmp_path / "serial")


@pytest.fixture(scope="module")
def serial_with_colony(tmp_path_factory):
    return rows(rassp.study(tmp_path_factory.mktemp("serial"), **WITH_COLONY).parent)


def unchanged(task):
    return task.start


def test_every_row_holds_its_plans_true_regret(serial):
    assert len(serial) == TOTAL
    assert len({row["seed"] for row in serial if row["method"] == "shuffled"}) == 4
    for row in serial:
        instance = rassp.generate(int(row["id"]), beta=int(row["beta"]))
        plan = [list(map(int, sequence.split())) for sequence in row["sequences"].split("|")]
        assert rassp.evaluate(instance, plan).regret == int(row["regret"])
        assert row["regret_at_least"] == row["regret"]
        assert bool(row["runway_regret"]) == (row["method"] == "runway")


def test_the_full_design_is_the_papers():
    jobs = list(design.checked_design(False, None, None, None, 0, 60).jobs())
    assert len({job.key for job in jobs}) == len(jobs)
    assert sum(isinstance(job, SolveJob) for job in jobs) == 40 * (5 + 5 * 10)
    assert len({job.case for job in jobs if isinstance(job, SweepJob)}) == 8


def test_a_process_pool_gives_the_serial_results(serial_with_colony, tmp_path):
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        rassp.study(tmp_path / "pool", **WITH_COLONY, executor=pool)
    assert rows(tmp_path / "pool") == serial_with_colony


def test_a_dask_cluster_gives_the_serial_results(serial_with_colony, tmp_path):
    from distributed import Client, LocalCluster

    cluster = LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        # With no dashboard the scheduler still serves a health page, by default on a fixed port.
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path),
    )
    with cluster, Client(cluster) as client:
        rassp.study(tmp_path / "dask", **WITH_COLONY, executor=client.get_executor())
    assert rows(tmp_path / "dask") == serial_with_colony


@pytest.mark.parametrize("pooled", [False, True])
def test_an_interrupted_study_resumes_without_repeating_a_run(serial, tmp_path, pooled):
    def interrupt(done, total):
        if done >= 5:
            raise KeyboardInterrupt

    out = tmp_path / "cut"
    with ThreadPoolExecutor(1) as pool, pytest.raises(KeyboardInterrupt):
        rassp.study(out, **SMALL, progress=interrupt, executor=pool if pooled else None)
    finished = rows(out, times=True)
    assert len(finished) >= 5
    with (out / "runs.csv").open("a") as file:
        file.write("1001,120,eabc,1,5")
    steps = []
    rassp.study(out, **SMALL, progress=lambda *step: steps.append(step))
    assert steps == [(done, TOTAL) for done in range(len(finished), TOTAL + 1)]
    assert all(row in rows(out, times=True) for row in finished)
    assert rows(out) == serial


def test_a_failing_method_loses_no_finished_run(tmp_path):
    def broken(task):
        raise ZeroDivisionError

    with ThreadPoolExecutor(2) as pool, pytest.raises(ZeroDivisionError):
        rassp.study(tmp_path, ids=[1001], methods=[broken], executor=pool)
    assert len(rows(tmp_path)) == 8


@pytest.mark.parametrize("other", [{"seed": 1}, {"time_limit": 5}, {"quick": True}])
def test_runs_of_other_settings_are_not_mixed_in(serial, tmp_path, other):
    with pytest.raises(rassp.InputError, match="holds a study whose"):
        rassp.study(tmp_path / "serial", **SMALL, **other)
    assert rows(tmp_path / "serial") == serial


def test_a_method_can_be_added_but_not_changed(serial, tmp_path):
    report = rassp.study(tmp_path / "serial", ids=[1001], methods=[unchanged], runs=1)
    assert "| `unchanged` | 2 |" in report.read_text(encoding="utf-8")
    assert [row for row in rows(report.parent) if row["method"] != "unchanged"] == serial

    def edited(task):
        return list(task.start)

    edited.__name__ = "unchanged"
    with pytest.raises(rassp.InputError, match="method unchanged"):
        rassp.study(report.parent, ids=[1001], methods=[edited])


@pytest.mark.parametrize("name", ["runs.csv", "report.md", "settings.json"])
def test_someone_elses_files_are_left_alone(tmp_path, name):
    (tmp_path / name).write_text("{}\n")
    with pytest.raises(rassp.InputError, match="another folder"):
        rassp.study(tmp_path, **SMALL)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["{}\n"]


def test_a_damaged_row_is_named(serial, tmp_path):
    with (tmp_path / "serial" / "runs.csv").open("a") as file:
        file.write("1001,sixty\n")
    with pytest.raises(rassp.InputError, match=f"line {TOTAL + 2}"):
        rassp.study(tmp_path / "serial", **SMALL)


@pytest.mark.parametrize(
    "options",
    [
        {"methods": ["bees"]},
        {"methods": "eabc"},
        {"methods": [lambda task: task.start]},
        {"ids": []},
        {"ids": [5]},
        {"runs": 0},
        {"time_limit": -1},
        {"executor": 4},
    ],
)
def test_bad_options_are_refused_before_anything_is_written(tmp_path, options):
    with pytest.raises(rassp.InputError):
        rassp.study(tmp_path / "out", **options)
    assert not list(tmp_path.iterdir())


def test_sweeps_are_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(design, "QUICK", replace(design.QUICK, sweep_ids=(1001,)))
    monkeypatch.setattr(design, "SWEEPS", {name: values[:1] for name, values in SWEEPS.items()})
    report = rassp.study(tmp_path, quick=True, ids=[1001], methods=["eabc"], runs=1)
    assert {row["parameter"] for row in rows(tmp_path, "sweeps.csv")} == {
        "size",
        "limit",
        "iterations",
    }
    for name in ("intervals.png", "sweeps.png", "understatement.png", "gain.png"):
        assert f"]({name})" in report.read_text(encoding="utf-8")
        assert (tmp_path / name).read_bytes().startswith(b"\x89PNG")


def test_a_sweep_sets_its_parameter():
    few, many = (SweepJob(Case(2005, 60, 0), "iterations", v, 0).perform() for v in (0.1, 20))
    assert many.makespan < few.makespan


def test_the_example_puts_its_own_method_into_the_study(tmp_path):
    example = ROOT / "examples" / "own_method.py"
    subprocess.run([sys.executable, example], cwd=tmp_path, check=True)
    regrets = {}
    for row in rows(tmp_path / "own-study"):
        regrets.setdefault(row["method"], []).append(int(row["regret"]))
    assert len(regrets["random_inserts"]) == 6
    assert sum(regrets["exact"]) <= sum(regrets["random_inserts"]) / 3 < sum(regrets["fcfs"])
    code = example.read_text(encoding="utf-8").split("\n", 2)[2]
    assert code in (ROOT / "docs" / "study.md").read_text(encoding="utf-8")
