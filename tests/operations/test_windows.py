from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rassp
from rassp._model.problem import Problem
from rassp._operations import windows
from rassp._operations.carrying import Carrier
from rassp._operations.pacing import Pacing
from rassp._operations.part import Part
from rassp._solver import planner
from rassp._util.budget import TimeBudget
from rassp._util.types import Plan
from tests.brute_force import Case
from tests.command_line import run_json
from tests.strategies import cases_with_any_rules, instance_of, separations

MODELS = st.sampled_from(["shared", "independent"])


def stream(times, gap=60, late=30, runways=1, **options):
    times = np.array(times)
    classes = [0] * len(times)
    return rassp.Instance(times, times + late, [[gap]], runways, classes=classes, **options)


def on_top(case, plan, earlier, own):
    """The flights up to a window as a case with the earlier ones frozen, and the plan of them."""
    kept = sorted(earlier | own)
    new = {flight: index for index, flight in enumerate(kept)}
    cut = Case(
        [case.earliest[j] for j in kept],
        [case.latest[j] for j in kept],
        [[case.separation[i][j] for j in kept] for i in kept],
        {new[j]: usable for j, usable in case.usable.items() if j in new},
        case.opens,
        case.max_overtake,
        [[new[j] for j in sequence if j in earlier] for sequence in plan],
        [new[j] for j in case.emergencies if j in new],
    )
    return cut, tuple(tuple(new[j] for j in sequence if j in new) for sequence in plan)


@given(cases_with_any_rules(), MODELS, st.sampled_from([1, 10, 25]))
def test_every_figure_is_true(case, model, length):
    result = rassp.solve(instance_of(case), delay_model=model, window=length)
    regrets = case.regrets(model)
    assert result.lower_bound <= min(regrets.values())
    assert result.worst_case.regret <= regrets[result.sequences] <= result.regret
    earlier = {flight for sequence in case.frozen for flight in sequence}
    for window in result.windows:
        cut, plan = on_top(case, result.sequences, earlier, set(window.flights))
        regrets = cut.regrets(model)
        assert regrets[plan] == window.regret == window.lower_bound == min(regrets.values())
        assert (window.status, window.start % length) == ("optimal", 0)
        earlier |= set(window.flights)
    assert earlier == set(range(case.n))


@pytest.mark.parametrize(
    ("late", "classes", "table"),
    [
        ([100, 50, 0, 50, 10, 10], [2, 2, 2, 0, 1, 2], [[60, 0, 30], [10, 0, 120], [60, 120, 0]]),
        ([50, 0, 0, 0, 60, 10], [1, 2, 0, 1, 1, 0], [[120, 30, 0], [30, 60, 60], [60, 120, 60]]),
    ],
)
def test_a_late_flight_is_felt_across_a_join_through_several_others(late, classes, table):
    times, rules = [0, 0, 0, 0, 10, 10], rassp.Rules(frozen=[[0, 1, 2, 3]])
    instance = rassp.Instance(times, late, table, 1, classes=classes, rules=rules)
    ends = instance.earliest.tolist(), instance.latest.tolist()
    case = Case(*ends, instance.separation.tolist(), frozen=rules.frozen)
    (window,) = rassp.solve(instance, window=10).windows
    assert window.regret == window.lower_bound == min(case.regrets("shared").values())


@given(st.data())
def test_carried_flights_stand_for_all_before_them(data):
    count = 12
    times = np.sort(data.draw(st.lists(st.integers(0, 200), min_size=count, max_size=count)))
    late = times + data.draw(st.integers(0, 50))
    separation = data.draw(separations(count))
    whole = rassp.Instance(times, late, separation, 1)
    order = (tuple(data.draw(st.permutations(range(8)))),)
    carried = Carrier(Problem(whole)).windows(Part(whole, [], range(8)), Plan(order), times[8])
    part = Part(whole, carried, range(8, count)).instance
    size = len(part.flights)
    small = Case(part.earliest.tolist(), part.latest.tolist(), part.separation.tolist())
    large = Case(whole.earliest.tolist(), whole.latest.tolist(), separation)
    expected = large.times([[*order[0], 8, 9, 10, 11]], np.array([whole.earliest, whole.latest]))
    found = small.times([range(size)], np.array([part.earliest, part.latest]))
    for back in range(1, 5):
        assert found[size - back].tolist() == expected[count - back].tolist()


def test_windows_are_aligned_and_empty_ones_are_skipped():
    result = rassp.solve(stream([3599, -1, 3600, 300_000_001, 10]), window="1h")
    assert [(w.start, w.end, w.flights) for w in result.windows] == [
        (-3600, 0, (1,)),
        (0, 3600, (4, 0)),
        (3600, 7200, (2,)),
        (299_998_800, 300_002_400, (3,)),
    ]
    assert result.times[2] == 3599 + 60
    assert len(rassp.solve(stream([0, 300_000_000]), window=1).windows) == 2


def test_a_wake_reaches_across_a_join_and_past_a_flight_between():
    separation = [[0, 10, 200], [200, 0, 10], [200, 200, 0]]
    instance = rassp.Instance([90, 95, 100], [90, 95, 100], separation, 1)
    assert rassp.solve(instance, window=100).times == (90, 100, 290)


@pytest.mark.parametrize("gap", [0, 60])
def test_an_overloaded_runway_carries_few_flights(monkeypatch, gap):
    sizes, plan = [], planner.plan

    def measured(instance, *rest):
        sizes.append(len(instance.flights))
        return plan(instance, *rest)

    monkeypatch.setattr(planner, "plan", measured)
    result = rassp.solve(stream(range(0, 2000, 10), gap, late=5000), window=50, tie_break=False)
    assert sizes == [5] + [6] * 39
    assert result.makespan == max(1990, 199 * gap)


def test_frozen_flights_are_in_no_window_and_emergencies_in_the_first():
    rules = rassp.Rules(frozen=[[1]], emergencies=[3])
    result = rassp.solve(stream([0, 100, 200, 300], rules=rules), window=100)
    assert result.sequences == ((1, 3, 0, 2),)
    assert [window.flights for window in result.windows] == [(0, 3), (2,)]


def test_lists_with_nothing_to_plan():
    assert rassp.solve(rassp.Instance([], [], [], 2), window="1h").sequences == ((), ())
    result = rassp.solve(stream([0, 9], rules=rassp.Rules(frozen=[[1, 0]])), window="1h")
    assert (result.sequences, result.windows) == (((1, 0),), ())


def test_with_no_time_the_rest_is_one_window(monkeypatch):
    monkeypatch.setattr(windows, "_GRACE", 0)
    instance = stream(range(0, 1_200_000, 100), runways=2)
    result = rassp.solve(instance, window=600, time_limit=0)
    assert [(w.start, w.end, len(w.flights)) for w in result.windows] == [(0, 1_200_000, 12_000)]
    assert result.times == tuple(range(0, 1_200_000, 100))


@pytest.mark.parametrize("calls", [1, 4, 9])
def test_ctrl_c_gives_a_whole_plan(calls, tmp_path):
    seen = []

    def interrupt(progress):
        seen.append(progress)
        if len(seen) == calls:
            raise KeyboardInterrupt

    with pytest.raises(rassp.Interrupted) as stop:
        rassp.solve(stream(range(0, 1500, 25), runways=2), window=100, progress=interrupt)
    result = stop.value.result
    assert [j for window in result.windows for j in window.flights] == list(range(60))
    assert rassp.evaluate(result.instance, result.sequences).regret <= result.regret
    rassp.save(result, tmp_path / "plan.json")
    assert rassp.load(tmp_path / "plan.json") == result


def test_hard_windows_leave_time_for_the_rest(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr("time.monotonic", lambda: clock[0])
    for limit, most in ((60, 10), (2, 2)):
        pacing, start, lengths = Pacing(TimeBudget(clock[0] + limit), 24 * 50), clock[0], []
        for _ in range(24):
            lengths.append(pacing.next_window(50).remaining)
            clock[0] += lengths[-1]
            pacing.note_end(proven=False)
        assert clock[0] - start <= most + 1e-9
        assert min(lengths) > min(limit / 24 / 2, 0.2)


def test_windows_that_end_soon_without_a_proof_cost_no_patience(monkeypatch):
    monkeypatch.setattr("time.monotonic", lambda: 0.0)
    pacing, lengths = Pacing(TimeBudget(60), 24 * 50), set()
    for _ in range(24):
        lengths.add(pacing.next_window(50).remaining)
        pacing.note_end(proven=False)
    assert lengths == {2}


def test_fair_needs_airlines_only_somewhere():
    flights = [rassp.Flight("A1", airline="A"), rassp.Flight("private")]
    instance = stream([0, 9000], flights=flights)
    assert len(rassp.solve(instance, window="1h", fair=True).windows) == 2
    with pytest.raises(rassp.InputError, match="no flight names its airline"):
        rassp.solve(
            stream([0, 9000], flights=[replace(f, airline=None) for f in flights]),
            window="1h",
            fair=True,
        )


def test_windows_that_are_too_long():
    with pytest.raises(rassp.InputError, match=r"10,001 flights.*shorter window"):
        rassp.solve(stream([0] * 10_001), window="1h")
    with pytest.raises(rassp.InputError, match="past the limit"):
        rassp.solve(stream([0]), window=10**12)


def test_the_command():
    plan = run_json("solve", "examples/flights.csv", "--runways", 2, "--window", "30m")
    assert [len(window["flights"]) for window in plan["windows"]] == [14, 26]
