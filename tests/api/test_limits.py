"""Problems at and past the limits, and odd values on their way into Rust."""

import contextlib
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rassp
from rassp._solver.settings import HEURISTICS, METHODS
from rassp._util.limits import MAX_FLIGHTS, MAX_HORIZON, MAX_RUNWAYS, MAX_TIME
from tests.strategies import cases_with_any_rules, instance_of, table

NATIVE = [method for method in METHODS if method != "milp"]


def solve_briefly(instance, method, **options):
    colony = rassp.Colony(iterations=5) if method in HEURISTICS else None
    return rassp.solve(instance, method, colony=colony, **options)


def check_plan(result):
    assert sorted(sum(result.sequences, ())) == list(range(len(result.instance.flights)))
    assert 0 <= result.worst_case.regret <= result.regret
    assert result.criterion != "regret" or 0 <= result.lower_bound <= result.regret


@pytest.mark.parametrize("method", METHODS)
def test_an_empty_list_gives_an_empty_plan(method):
    result = rassp.solve(rassp.Instance([], [], [], runways=2), method)
    assert (result.sequences, result.regret, result.status) == (((), ()), 0, "optimal")


@pytest.mark.parametrize("method", NATIVE)
def test_the_most_flights(method):
    times = 45 * np.arange(MAX_FLIGHTS)
    instance = rassp.Instance(times, times + 300, [[60, 90], [75, 96]], 2, classes=times % 2)
    check_plan(solve_briefly(instance, method, time_limit=0.4))


def test_one_flight_more_is_refused():
    times = np.arange(MAX_FLIGHTS + 1)
    with pytest.raises(rassp.InputError, match="window by window"):
        rassp.solve(rassp.Instance(times, times, [[60]], 2, classes=0 * times))


@pytest.mark.parametrize("method", NATIVE)
def test_the_most_runways(method):
    instance = rassp.generate(flights=70, runways=MAX_RUNWAYS)
    check_plan(solve_briefly(instance, method, time_limit=0.4))


@given(cases_with_any_rules(), st.sampled_from([-MAX_TIME, 0, MAX_TIME - MAX_HORIZON]))
def test_regret_scales_with_time_up_to_the_longest_span(case, origin):
    small = rassp.solve(instance_of(case))
    start = min(*np.ravel(case.earliest), *case.opens.values(), math.inf)
    end = max(*np.ravel(case.latest), *case.opens.values(), -math.inf)
    scale = MAX_HORIZON // max(1, int(end - start) + sum(map(max, case.separation)))
    for name in ("earliest", "latest"):
        setattr(case, name, origin + scale * (np.array(getattr(case, name)) - start))
    case.opens = {r: origin + scale * int(time - start) for r, time in case.opens.items()}
    case.separation = scale * np.array(case.separation)
    large = rassp.solve(instance_of(case), time_limit=None)
    assert (large.regret, large.status) == (scale * small.regret, "optimal")


EDGES = [0, 1, -1, 60, 2**15, 10**8, MAX_HORIZON - 1, 2**31, MAX_TIME, -MAX_TIME, 2**63, 10**400]
ODD = st.one_of(
    st.sampled_from(EDGES),
    st.floats(),
    st.sampled_from([None, True, "", "1", b"1", 1j, [], [[]], {}, {0: 0}, {0: [0]}, np.nan]),
    st.lists(st.sampled_from(EDGES), max_size=3),
)
SECONDS = st.sampled_from([0, 0, 1, 7, 60, 255, 4096, 2**15, 2**16, 10**6, 3 * 10**7])


@st.composite
def arguments(draw):
    """A valid call of `Instance`, `Rules` and `solve`, at any scale, with up to two odd values."""
    n, m = draw(st.integers(1, 7)), draw(st.integers(1, 4))
    earliest = np.array(draw(table(SECONDS, n, m)))
    latest = earliest + draw(table(SECONDS, n, m))
    instance = {
        "earliest": earliest.tolist(),
        "latest": latest.tolist(),
        "separation": draw(table(SECONDS, n, n)),
    }
    rules = {"opens": {0: draw(SECONDS)}, "max_overtake": draw(st.none() | SECONDS)}
    options = {
        "criterion": draw(st.sampled_from(["regret", "nominal", "absolute"])),
        "delay_model": draw(st.sampled_from(["shared", "independent"])),
        "window": draw(st.sampled_from([None, None, 1, 10**6])),
        "slack": draw(SECONDS),
        "time_limit": 0.5,
    }
    slots = [
        *((instance, name) for name in [*instance, "runways", "classes", "flights", "notices"]),
        *((rows[0], 0) for rows in instance.values()),
        *((rules, name) for name in vars(rassp.Rules())),
        (rules["opens"], 0),
        *((options, name) for name in [*options, "seed", "threads", "fair", "progress"]),
    ]
    for holder, key in draw(st.lists(st.sampled_from(slots), max_size=2)):
        holder[key] = draw(ODD)
    return instance, rules, options


@pytest.mark.parametrize("method", METHODS)
@given(arguments())
def test_any_call_gives_a_result_or_an_input_error(method, call):
    instance, rules, options = call
    with contextlib.suppress(rassp.InputError):
        instance = rassp.Instance(**instance, rules=rassp.Rules(**rules))
        result = solve_briefly(instance, method, **options)
        check_plan(result)
        assert str(result)


THREE_CLASSES = np.array([[60, 60, 60], [180, 100, 120], [196, 157, 150]])


@pytest.mark.parametrize("scale", [1, 4, 12])
def test_long_separations_are_proven_too(scale):
    ready = np.random.default_rng(0).integers(0, 400, (60, 2))
    instance = rassp.Instance(ready, ready, scale * THREE_CLASSES, classes=np.arange(60) % 3)
    assert rassp.solve(instance, criterion="nominal", tie_break=False).status == "optimal"


def test_one_window_of_years_is_as_good_as_one_of_hours():
    earliest = np.random.default_rng(0).integers(0, 600, (20, 2))

    def regret(width):
        latest = earliest + 60
        latest[0] += width
        instance = rassp.Instance(earliest, latest, THREE_CLASSES, classes=np.arange(20) % 3)
        return rassp.solve(instance, time_limit=None, tie_break=False).regret

    assert regret(300_000_000) == regret(10_000)


@pytest.mark.parametrize("seed", [15, 30])
def test_the_time_limit_ends_a_search_of_many_runways_and_uneven_classes(seed):
    rng = np.random.default_rng(seed)
    classes = rng.choice(4, 90, p=[0.7, 0.2, 0.07, 0.03])
    ready = rng.integers(0, 100, (90, MAX_RUNWAYS))
    instance = rassp.Instance(ready, ready, rng.integers(40, 200, (4, 4)), classes=classes)
    check_plan(rassp.solve(instance, criterion="nominal", time_limit=0.5, tie_break=False))
