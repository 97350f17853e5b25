import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rassp
from tests.command_line import run, run_json
from tests.flight_lists import HEADER, read
from tests.strategies import cases_with_any_rules, instance_of

EXAMPLE = "examples/flights.csv"
KEYS = ["plan", "nominal", "fcfs", "controller"]


@pytest.fixture(scope="module")
def hour():
    return rassp.solve(EXAMPLE, runways=2, end="12:30")


@given(cases_with_any_rules(), st.data())
def test_actual_times_against_brute_force(case, data):
    delays = data.draw(st.lists(st.integers(-20, 80), min_size=case.n, max_size=case.n))
    ready = np.array(case.earliest) + np.array(delays)[:, None]
    flights = [rassp.Flight(str(j), actual=int(row.min())) for j, row in enumerate(ready)]
    rules = instance_of(case).rules
    instance = rassp.Instance(
        case.earliest, case.latest, case.separation, flights=flights, rules=rules
    )
    replay = rassp.replay(instance, actual=True)
    plans = {
        "plan": rassp.solve(instance),
        "nominal": rassp.solve(instance, criterion="nominal"),
        "fcfs": rassp.solve(instance, "fcfs"),
    }
    for name, plan in plans.items():
        times = case.times(plan.sequences, ready[None])
        waits = [times[j] - ready[j, r] for r, order in enumerate(plan.sequences) for j in order]
        assert replay.finish[name] == max(times.values())
        assert replay.waiting[name] == pytest.approx(np.mean(waits))
    assert replay.finish["controller"] >= case.least_makespan(ready)


@given(cases_with_any_rules(), st.sampled_from(["shared", "independent"]))
def test_no_sample_breaks_the_guarantee(case, model):
    replay = rassp.replay(instance_of(case), samples=50, delay_model=model)
    best_rival = np.min([replay.finish[name] for name in KEYS], axis=0)
    assert (replay.finish["plan"] - best_rival).max() <= replay.result.regret


def test_the_controller_serves_flights_as_they_turn_up():
    instance = read(f"{HEADER},actual | A,12:00,D,M,12:10 | B,12:05,D,M,12:05", runways=1, late=60)
    replay = rassp.replay(instance, actual=True)
    assert (replay.waiting["fcfs"], replay.waiting["controller"]) == (180, 0)
    assert replay.finish["fcfs"] - replay.finish["controller"] == 60
    assert any("1 of 2 flights fell outside" in notice for notice in replay.notices)


def test_the_summary_of_one_uniform_delay():
    figures = rassp.replay(rassp.Instance([0], [1000], [[0]], 1), samples=20_000).summary()
    expected = {"mean": 500, "p95": 950, "worst": 1000}
    assert figures["plan"]["finish"] == pytest.approx(expected, abs=8)
    assert figures["plan"]["waiting"] == {"mean": 0, "p95": 0, "worst": 0}


def test_the_seed_and_not_the_threads_decides_the_delays(hour):
    def figures(**options):
        return rassp.replay(hour, samples=100, **options).summary()["plan"]

    assert figures(threads=1) == figures(threads=2) != figures(seed=1)


def test_a_saved_plan_is_replayed_as_it_is(hour, tmp_path):
    backwards = rassp.evaluate(hour.instance, [order[::-1] for order in hour.sequences])
    path = tmp_path / "plan.json"
    rassp.save(backwards, path)
    replay = pickle.loads(pickle.dumps(rassp.replay(path, samples=10)))
    assert replay.result == backwards
    assert "This plan" in str(replay) and "Robust" not in replay._repr_html_()
    piped = run("replay", "-", "--samples", 10, input=path.read_bytes())
    assert piped.stdout.strip() == str(replay)
    assert "leave out --late" in run("replay", path, "--late", "1m", code=2).stderr


def test_missing_actual_times():
    instance = read(f"{HEADER},actual | A,12:00,D,M,12:01 | B,12:05,D,M,")
    assert any("as on time: B (row 3)" in n for n in rassp.replay(instance, actual=True).notices)
    with pytest.raises(rassp.InputError, match="with columns="):
        rassp.replay(read(f"{HEADER} | A,12:00,D,M"), actual=True)


def test_refusals(hour):
    with pytest.raises(rassp.InputError, match="samples must be"):
        rassp.replay(hour, samples=0)
    with pytest.raises(rassp.InputError, match="one scenario"):
        rassp.replay(hour, samples=5, actual=True)
    with pytest.raises(rassp.InputError, match="name the column"):
        rassp.replay(hour, actual="landed")
    with pytest.raises(rassp.InputError, match="unknown option 'sampels'"):
        rassp.replay(hour, sampels=5)
    with pytest.raises(rassp.InputError, match="no flights"):
        rassp.replay(rassp.Instance([], [], [], 1))
    with pytest.raises(rassp.InputError, match="actual delay of flight X"):
        flights = [rassp.Flight("X", actual=1_700_000_000)]
        rassp.replay(rassp.Instance([0], [0], [[0]], 1, flights=flights), actual=True)


@pytest.mark.parametrize(("option", "scenarios"), [("--actual", 1), ("--samples=300", 300)])
def test_the_command(tmp_path, option, scenarios):
    arguments = ("replay", EXAMPLE, "--runways", 2, "--to", "12:30", option)
    document = run_json(*arguments, "--plot", tmp_path / "replay.png")
    assert list(document) == ["actual", "scenarios", *KEYS]
    assert document["scenarios"] == scenarios
    assert (tmp_path / "replay.png").read_bytes().startswith(b"\x89PNG")
    text = run(*arguments).stdout
    assert f"{document['controller']['waiting']['worst']:.1f} s" in text
    assert max(map(len, text.splitlines())) <= 80


def test_a_plan_of_least_delay_is_replayed_at_its_cost():
    plan = rassp.solve("examples/flights.csv", criterion="delay", late=0, cost="arrival=2.5")
    replay = rassp.replay(plan, samples=3)
    assert replay.cost["plan"].tolist() == replay.cost["nominal"].tolist() == [plan.cost] * 3
    assert replay.cost["fcfs"][0] == rassp.first_come_first_served(plan).cost
    assert "Cost" in str(replay)
    assert len(replay.plot().axes) == 3


def test_a_saved_plan_is_replayed_against_learnt_delays():
    plan = rassp.solve(rassp.Instance([1000], [1000], [[0]], runways=1))
    group = rassp.DelayGroup(key=(), flights=80, start=-60, end=200, errors=(-70, 250))
    replay = rassp.replay(plan, delays=rassp.Delays(coverage=0.9, groups=(group,)))
    assert set(replay.finish["plan"].tolist()) == {930, 1250}
