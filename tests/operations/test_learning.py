"""Delays that are learnt, and what they do to windows, replays and scenarios."""

import itertools
import json
from datetime import timedelta

import numpy as np
import pytest

import rassp
from tests.command_line import run, run_json
from tests.outside_data import data_path
from tests.traffic import history


def normal(rng, day):
    return rng.normal(30, 100), {}


def by_sector(rng, day):
    sector = rng.choice(["N", "S", "rare"], p=[0.49, 0.49, 0.02])
    return rng.uniform(0, 1000 if sector == "S" else 100), {"sector": str(sector)}


def doubts(delays):
    return " ".join(delays.notices)


@pytest.mark.parametrize(("coverage", "deviations"), [(0.5, 0.674), (0.9, 1.645)])
def test_a_window_is_the_middle_of_the_distribution(coverage, deviations):
    delays = rassp.learn(history(normal, days=20), coverage=coverage)
    group = delays.group("arrival")
    assert (group.start, group.end) == pytest.approx(
        30 + np.array([-100, 100]) * deviations, abs=12
    )
    assert (np.mean(group.errors), np.std(group.errors)) == pytest.approx((30, 100), abs=6)
    assert (delays.days, delays.held_out_days, group.held_out) == (20, 5, 500)
    assert delays.held_out_coverage == pytest.approx(coverage, abs=0.08)
    assert not any(word in doubts(delays) for word in ("too little", "held only", "look like"))


def test_the_coverage_is_checked_on_days_that_the_fit_did_not_see():
    delays = rassp.learn(history(lambda rng, day: (rng.uniform(0, 99) + 500 * (day > 7), {})))
    assert delays.held_out_coverage == 0
    assert delays.group("arrival").end > 500
    assert "the windows held only 0% of the flights on the held-out days" in doubts(delays)


def test_a_small_group_falls_back_on_a_larger_one():
    delays = rassp.learn(history(by_sector), by="sector")
    assert delays.group("arrival", "n").end <= 100 < 900 < delays.group("arrival", "S").end
    assert delays.group("arrival", "rare").key == ("arrival",)
    assert delays.group("departure", "N").key == ()


def test_too_little_history_gets_a_notice():
    assert "20 flights on 2 days are too little" in doubts(rassp.learn(history(normal, 2, 10)))


def test_times_that_hold_the_queue_get_a_notice():
    records = sorted(history(normal), key=lambda record: record["actual"])
    for leader, follower in itertools.pairwise(records):
        follower["actual"] = max(follower["actual"], leader["actual"] + timedelta(seconds=70))
    assert "look like landing times" in doubts(rassp.learn(records))


def test_flights_with_no_actual_time_are_left_out_with_a_notice():
    delays = rassp.learn(history(lambda rng, day: (rng.normal(0, 50) if day else None, {})))
    assert delays.groups[0].flights == 900
    assert "left out 100 flights with no actual time" in doubts(delays)


@pytest.mark.parametrize(
    ("error", "options", "message"),
    [
        (None, {}, "no actual times to learn from"),
        (0, {}, "every actual time is its estimate"),
        (5, {"coverage": 90}, "between 0 and 1"),
        (5, {"by": "sector"}, "sector"),
        (5, {"runways": 2}, "leave out runways"),
    ],
)
def test_what_cannot_be_learnt_from_is_refused(error, options, message):
    with pytest.raises(rassp.InputError, match=message):
        rassp.learn(history(lambda rng, day: (error, {}), 1, 5), **options)


def test_learnt_delays_give_windows_and_scenarios():
    # Nine in ten are on time, and the others 1,000 s late.
    skewed = history(lambda rng, day: (-5 + 1000 * (rng.random() < 0.1), {}))
    flight = [{"id": "A", "time": "12:00", "operation": "arrival", "wake": "M"}]
    instance = rassp.read(flight, delays=rassp.learn(skewed))
    assert (instance.earliest.item() - 43_200, instance.latest.item() - 43_200) == (-5, 995)
    late = rassp.replay(instance).finish["plan"] - 43_200
    assert set(late) == {-5, 995}
    assert np.mean(late > 0) == pytest.approx(0.1, abs=0.04)


def test_the_command_prints_saves_and_draws(tmp_path):
    source, saved, picture = (tmp_path / name for name in ("past.json", "delays.json", "d.svg"))
    source.write_text(json.dumps(history(by_sector), default=str))
    printed = run("learn", source, "--by", "sector", "--out", saved, "--plot", picture).stdout
    delays = rassp.load(saved)
    assert delays == rassp.learn(source, by=["sector"])
    assert f"{delays.group('arrival', 'S').end:+} s" in printed
    assert f"covered {delays.held_out_coverage:.1%}" in " ".join(printed.split())
    assert "arrivals, S" in picture.read_text()
    document = run_json("learn", source, "--by", "sector")
    assert document == json.loads(saved.read_text())
    assert "would replace the flight list" in run("learn", source, "--out", source, code=2).stderr
    saved.write_text(json.dumps(document | {"version": 99}))
    with pytest.raises(rassp.InputError, match="install a newer rassp"):
        rassp.load(saved)


def test_windows_from_heathrows_march_hold_in_may():
    delays = rassp.learn(data_path("heathrow/2019-03.csv"))
    may = rassp.read(data_path("heathrow/2019-05.csv"), delays=delays, standard="recat-eu")
    actual = np.array([[flight.actual] for flight in may.flights])
    assert 0.87 <= np.mean((may.earliest <= actual) & (actual <= may.latest)) <= 0.95
    assert "look like" not in doubts(delays)
