import math
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rassp
from rassp import Flight, InputError, Instance, Rules
from tests.strategies import separations

GOOD = {
    "earliest": [[0, 0], [10, 10]],
    "latest": [[30, 30], [40, 40]],
    "separation": [[0, 60], [60, 0]],
    "flights": [Flight("AB1"), Flight("CD2")],
}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"latest": [[30, 30], [40, 9]]}, "flight CD2 on runway 2 ends before it starts"),
        ({"separation": [[0, 60], [-1, 0]]}, "from flight CD2 to flight AB1 is -1.*negative"),
        ({"separation": [[0, math.inf], [1, 0]]}, "AB1 to flight CD2 is inf.*not a finite"),
        ({"earliest": [[0, math.nan], [10, 10]]}, "AB1 on runway 2 is nan.*not a finite"),
        ({"earliest": [[0, 0], [10.5, 10]]}, "CD2 on runway 1 is 10.5.*not a whole number"),
        ({"earliest": [[0, 0], [Fraction(1, 3), 10]]}, "CD2.*not a whole number"),
        ({"earliest": [[0, 0], ["10", 10]]}, "CD2 on runway 1 is '10'.*not a number"),
        ({"earliest": [[0, None], [10, 10]]}, "AB1 on runway 2 is None"),
        ({"earliest": np.zeros((2, 2), "datetime64[s]")}, "AB1.*not a number of seconds"),
        ({"earliest": [[0, 0], [10]]}, "rows of one length"),
        ({"earliest": np.ma.masked_equal([[0, 0], [10, 10]], 10)}, "masked"),
        ({"latest": [[30, 30]]}, r"shape \(2, 2\) but latest has shape \(1, 2\)"),
        ({"latest": [[30, 30], [40, 2**70]]}, "CD2.*past the limit"),
        ({"latest": [[30, 30], [40, 10**9]]}, "span 1,000,000,000 s"),
        ({"separation": [[0]]}, r"2 flights need \(2, 2\)"),
        ({"earliest": [0, 10], "latest": [30, 40]}, "how many runways"),
        ({"runways": 3}, "times are for 2 runways"),
        ({"runways": 33}, "from 1 to 32"),
        ({"runways": ["27", "27"]}, "distinct"),
        ({"classes": [0, 2]}, "flight CD2 has class 2"),
        ({"flights": ["AB1", "CD2"]}, "rassp.Flight"),
        ({"rules": Rules(runways={1: []})}, "no runway for these flights: CD2"),
        ({"rules": Rules(frozen=[[0], [0]])}, "AB1 is frozen twice"),
        ({"rules": Rules(emergencies=[2])}, "rules.emergencies"),
    ],
)
def test_bad_instances_are_refused_with_the_cause(change, message):
    with pytest.raises(InputError, match=message):
        Instance(**GOOD | change)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ({"method": "best"}, "unknown method 'best': use one of auto"),
        ({"criterion": None}, "unknown criterion"),
        ({"delay_model": "joint"}, "unknown delay model"),
        ({"time_limit": -1}, "time_limit"),
        ({"time_limit": np.timedelta64(1, "s")}, "time_limit"),
        ({"time_limit": math.nan}, "time_limit"),
        ({"seed": 0.5}, "seed"),
        ({"threads": 0}, "threads"),
        ({"slack": "soon"}, "slack"),
        ({"slack": 30, "tie_break": False}, "switched off"),
        ({"tie_break": "no"}, "tie_break must be True or False"),
        ({"window": 0}, "longer than 0"),
        ({"colony": rassp.Colony()}, "for the methods eabc"),
        ({"fair": True}, "no flight names its airline"),
        ({"late": "5m"}, "already has its flights.*leave out late"),
    ],
)
def test_bad_options_are_refused_with_the_cause(option, message):
    with pytest.raises(InputError, match=message):
        rassp.solve(Instance(**GOOD), **option)


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ([[0], []], "CD2 is missing"),
        ([[0, 1], [1]], "CD2 appears 2 times"),
        ([[0, 1]], "1 sequences for 2 runways"),
        ([[0], [-1]], "flight index"),
        ([0, 1], "must be a list"),
    ],
)
def test_bad_plans_are_refused_with_the_cause(plan, message):
    with pytest.raises(InputError, match=message):
        rassp.evaluate(Instance(**GOOD), plan)


def test_the_diagonal_is_ignored():
    assert Instance(**GOOD | {"separation": [[math.nan, 60], [60, -5]]}) == Instance(**GOOD)


def test_one_time_a_flight_means_alike_runways():
    alike = GOOD | {"earliest": [0, 10], "latest": np.array([30.0, 40.0]), "runways": 2}
    assert Instance(**alike) == Instance(**GOOD)


@given(st.integers(1, 8).flatmap(separations))
def test_classes_are_the_fewest_that_keep_the_matrix(matrix):
    count, expected = len(matrix), np.array(matrix)
    np.fill_diagonal(expected, 0)
    instance = Instance([0] * count, [0] * count, matrix, 1)
    assert (instance.separation == expected).all()
    for a in range(count):
        for b in range(a):
            order = np.arange(count)
            order[[a, b]] = b, a
            can_trade_places = (expected[np.ix_(order, order)] == expected).all()
            assert (instance.classes[a] == instance.classes[b]) == can_trade_places


@pytest.mark.parametrize(
    "fields",
    [{"id": None}, {"airline": math.nan}, {"operation": "A"}, {"row": 1.5}, {"actual": "7:05"}],
)
def test_a_flights_labels_are_checked(fields):
    with pytest.raises(rassp.InputError, match=next(iter(fields))):
        rassp.Flight(**{"id": "A"} | fields)


def test_labels_from_numpy_survive_saving(tmp_path):
    flight = rassp.Flight(np.int64(318), row=np.int64(2), actual=np.float64(5))
    instance = rassp.Instance([0], [9], [[0]], np.array(["L", "R"]), flights=[flight])
    rassp.save(instance, tmp_path / "one.json")
    assert rassp.load(tmp_path / "one.json").flights == (rassp.Flight("318", row=2, actual=5),)
