"""A simulation's figures, in each of their forms."""

import csv
import json
import pickle
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import rassp
from tests.command_line import run, run_json
from tests.traffic import arrivals, busy_days


@cache
def three_days():
    instance = busy_days(days=3, flights=8, rules=rassp.Rules(max_wait=100)).with_costs(2.5)
    return rassp.simulate(instance, ["fcfs", "delay"], freeze="2m", lookahead="8m", seeds=2)


def test_the_summary_follows_from_the_rows():
    rows, summary = three_days().to_frame("pandas", flights=True), three_days().summary()
    usual = rows[rows.policy == "fcfs"].waiting_s.sum()
    for policy, own in rows.groupby("policy"):
        waiting = own.time_s - own.ready_s
        assert {name: figure["value"] for name, figure in summary[policy].items()} == pytest.approx(
            {
                "mean_waiting_s": waiting.mean(),
                "p95_waiting_s": sorted(waiting)[45],
                "longest_waiting_s": waiting.max(),
                "saving": 1 - waiting.sum() / usual,
                "cost": 2.5 * waiting.sum() / 2,
                "missed_deadlines": (waiting > 100).sum() / 2,
                "changes_per_flight": own.changes.mean(),
            }
        )
        margin = 4.303 * waiting.groupby(own.day).mean().sem()
        assert summary[policy]["mean_waiting_s"]["high"] == pytest.approx(
            waiting.mean() + margin, rel=1e-3
        )
    assert summary["fcfs"]["missed_deadlines"]["value"] > 0


def test_one_day_has_intervals_over_its_seeds():
    simulation = rassp.simulate(busy_days(flights=8), "fcfs", seeds=3, lookahead="5m")
    means = simulation.served["fcfs"].waiting.mean(axis=1)
    high = means.mean() + 4.303 * means.std(ddof=1) / np.sqrt(3)
    assert simulation.summary()["fcfs"]["mean_waiting_s"]["high"] == pytest.approx(high, rel=1e-3)
    assert "95% interval over 3 draws" in " ".join(str(simulation).split())


def test_the_table_the_frame_and_the_json_agree(tmp_path):
    simulation, path = three_days(), tmp_path / "figures.json"
    figure = simulation.summary()["delay"]["mean_waiting_s"]
    assert f"{figure['value']:.1f} +-{figure['high'] - figure['value']:.1f}" in str(simulation)
    assert max(map(len, str(simulation).splitlines())) <= 80
    row = simulation.to_frame("polars").row(1, named=True)
    assert (row["policy"], row["mean_waiting_s_high"]) == ("delay", figure["high"])
    rassp.save(simulation, path)
    assert json.loads(path.read_text())["policies"] == simulation.summary()
    assert str(pickle.loads(pickle.dumps(simulation))) == str(simulation)
    with pytest.raises(rassp.InputError, match="only the figures of a simulation"):
        rassp.load(path)


def test_the_queue_and_its_picture_hold_all_the_waiting():
    simulation = three_days()
    times, queue = simulation.queue("delay", seed=1)
    assert np.diff(times) @ queue[:-1] == simulation.served["delay"].waiting[1].sum()
    for axes, served in zip(rassp.plot(simulation).axes, simulation.served.values(), strict=True):
        heights, edges, _ = axes.patches[0].get_data()
        assert np.diff(edges) @ heights * 6 == pytest.approx(served.waiting.sum())
        assert edges[-1] - edges[0] < 3600


def test_a_day_with_no_waiting_has_no_saving(tmp_path):
    instance = arrivals([3000])
    instance = instance.replace(flights=[replace(instance.flights[0], id="=1+1")])
    simulation = rassp.simulate(instance, "fcfs")
    assert simulation.summary()["hindsight"]["saving"]["value"] is None
    assert "Saved" not in simulation._repr_html_()
    rassp.save(simulation, tmp_path / "rows.csv")
    assert '"\'=1+1"' in (tmp_path / "rows.csv").read_text()


def test_the_command_prints_saves_and_draws(tmp_path):
    source, out, picture = (tmp_path / name for name in ("day.csv", "flights.csv", "queue.png"))
    source.write_text(
        "id,time,operation,wake,actual,seen\n"
        "A,12:00:00,arrival,H,12:00:00,11:30\n"
        "B,12:00:10,arrival,M,12:00:20,11:30\n"
        "C,11:55:00,arrival,M,11:55:00,11:54\n"
    )
    options = source, "--column", "made=seen", "--freeze", "10m"
    printed = run("simulate", *options, "--out", out, "--plot", picture).stdout
    rows = list(csv.DictReader(out.read_text().splitlines()))
    names = ["fcfs", "delay", "expected-delay", "regret", "controller", "hindsight"]
    assert [row["policy"] for row in rows[::3]] == names
    assert all(f"\n{name} " in printed for name in names)
    fields = "id", "row", "runway", "ready_s", "time_s"
    assert [[row[name] for name in fields] for row in rows[:3]] == [
        ["A", "2", "1", "43200", "43200"],
        ["B", "3", "1", "43220", "43357"],
        ["C", "4", "1", "42900", "43426"],
    ]
    assert picture.read_bytes().startswith(b"\x89PNG")
    drawn = run_json("simulate", *options, "--policy", "delay", "--no-actual", "--seeds", 2)
    assert (list(drawn["policies"]), drawn["drawn"]) == (["delay", *names[-2:]], 3)
    assert "--no-actual" in run("simulate", *options, "--seeds", 2, code=2).stderr
