import csv
import json
import math

import pytest

import rassp
from rassp._solver import planner
from rassp._solver.settings import checked_settings
from tests.command_line import run, run_json
from tests.outside_data import data_path
from tests.sample_plans import EXAMPLE

SOLVE = ("solve", EXAMPLE, "--runways", 2, "--to", "12:30")


@pytest.fixture
def calls(monkeypatch):
    """The settings of each solve that the command starts."""
    seen, plan = [], planner.plan

    def note(instance, settings, previous=None):
        seen.append(settings)
        return plan(instance, checked_settings(method="fcfs", time_limit=0))

    monkeypatch.setattr(planner, "plan", note)
    return seen


def test_the_plan_goes_to_standard_output_and_notices_do_not():
    outcome = run(*SOLVE)
    order = [outcome.stdout.index(part) for part in ("Runway 1", "Runway 2", "Worst-case regret")]
    assert order == sorted(order)
    assert "12:02:00  MRD684" in outcome.stdout
    assert "First come, first served" in outcome.stdout
    assert max(map(len, outcome.stdout.splitlines())) <= 80
    assert "Notice" in outcome.stderr and "Notice" not in outcome.stdout


def test_json_holds_the_plan_and_first_come_first_served():
    document = run_json(*SOLVE)
    first = {"id": "MRD684", "row": 2, "operation": "arrival", "wake": "large"}
    assert first.items() <= document["flights"][0].items()
    assert all(f["time_s"] >= f["ready_s"] and f["runway"] in "12" for f in document["flights"])
    assert (document["status"], document["regret"]) == ("optimal", document["lower_bound"])
    fcfs = run_json(*SOLVE, "--method", "fcfs")
    assert document["first_come_first_served"]["regret"] == fcfs["regret"] >= document["regret"]
    assert "first_come_first_served" not in fcfs


def test_every_option_reaches_the_solve_and_the_comparison_stays_plain(calls):
    flags = (
        "--method eabc --criterion nominal --delay-model independent --seed 7 --threads 1 "
        "--worst-case flight --tie-break --fair --window 1h --time-limit 100 "
        "--colony-size 10 --colony-limit 3 --colony-iterations 5"
    )
    run(*SOLVE, *flags.split())
    fcfs, plan = calls
    for each in calls:
        assert (each.criterion.name, each.delay_model) == ("nominal", "independent")
        assert (each.seed, each.threads, each.window) == (7, 1, 3600)
    assert (fcfs.method, fcfs.tie_break, fcfs.fair) == ("fcfs", False, False)
    assert (plan.method, plan.tie_break, plan.fair) == ("eabc", True, True)
    assert plan.colony == rassp.Colony(size=10, limit=3, iterations=5)


@pytest.mark.parametrize(
    ("flags", "name", "value"),
    [
        ("--no-tie-break", "tie_break", False),
        ("--slack 30s", "slack", 30),
        ("--worst-case runway", "worst_case", "runway"),
    ],
)
def test_the_other_options_reach_the_solve(calls, flags, name, value):
    run(*SOLVE, *flags.split())
    assert getattr(calls[-1], name) == value


@pytest.mark.parametrize(("flag", "seconds"), [("none", math.inf), ("0", 0), ("5m", 300)])
def test_the_time_limit_counts_from_the_start(calls, flag, seconds):
    run(*SOLVE, "--time-limit", flag)
    fcfs, plan = calls
    assert plan.budget.at - plan.started == pytest.approx(seconds)
    assert not 0 < seconds < math.inf or fcfs.budget.at < plan.budget.at


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--out missing/plan.csv", "folder does not exist"),
        ("--out plan.txt", ".json or .csv"),
        ("--plot plan.jpg", ".png or .svg or .pdf"),
        ("--plot missing/plan.png", "folder does not exist"),
        ("--out flights.csv", "would replace the flight list"),
        ("--time-limit soon", "length of time"),
        ("--time-limit nan", "number of seconds"),
        ("--slack much", "length of time"),
        ("--colony-size 0", "size"),
        ("--method best", "best"),
    ],
)
def test_bad_options_are_refused_before_any_solve(calls, tmp_path, monkeypatch, flags, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "flights.csv").write_bytes(EXAMPLE.read_bytes())
    outcome = run("solve", "flights.csv", "--runways", 2, *flags.split(), code=2)
    assert cause in outcome.stderr
    assert not outcome.stdout and not calls


def test_files_hold_what_is_printed(tmp_path):
    files = ("--out", tmp_path / "plan.json", "--out", tmp_path / "plan.csv")
    document = run_json(*SOLVE, *files, "--plot", tmp_path / "plan.svg")
    assert rassp.load(tmp_path / "plan.json").regret == document["regret"]
    with (tmp_path / "plan.csv").open(newline="") as file:
        rows = [(row["id"], row["runway"], int(row["time_s"])) for row in csv.DictReader(file)]
    assert rows == [(f["id"], f["runway"], f["time_s"]) for f in document["flights"]]
    assert "<svg" in (tmp_path / "plan.svg").read_text()


def test_a_plan_by_windows_is_compared_window_by_window(tmp_path):
    arguments = ("solve", EXAMPLE, "--runways", 2, "--window", "20m")
    assert "FCFS regret" in run(*arguments, "--out", tmp_path / "plan.json").stdout
    assert len(rassp.load(tmp_path / "plan.json").windows) == 3


@pytest.mark.parametrize("stopped_in", ["fcfs", "auto"])
def test_ctrl_c_prints_and_saves_the_best_plan(tmp_path, monkeypatch, stopped_in):
    plan = planner.plan

    def stop(instance, settings, previous=None):
        result = plan(instance, settings)
        if settings.method == stopped_in:
            raise rassp.Interrupted(result)
        return result

    monkeypatch.setattr(planner, "plan", stop)
    outcome = run(*SOLVE, "--json", "--out", tmp_path / "plan.json", code=130)
    assert json.loads(outcome.stdout)["method"] == stopped_in
    assert rassp.load(tmp_path / "plan.json").method == stopped_in


def test_a_real_peak_hour():
    columns = ("id=Flugnummer", "time=planed_time", "operation=start_landing", "type=airplane_type")
    document = run_json(
        *("solve", data_path("zurich/2017-07-14.csv"), "--runways", 2, "--late", "5m"),
        *("--from", "12:00", "--to", "13:00", *(f"--column={column}" for column in columns)),
    )
    assert {flight["ready"][:13] for flight in document["flights"]} == {"2017-07-14T12"}
    assert document["regret"] <= document["first_come_first_served"]["regret"]
