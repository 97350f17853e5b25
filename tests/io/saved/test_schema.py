import json
from dataclasses import fields

import pytest

import rassp
from rassp._io.saved.schema import SCHEMA
from tests.released.test_released import PLANS, RELEASE

PAIR = rassp.Instance([0, 10], [30, 40], [[0, 200], [60, 0]], runways=2)
LINKED = rassp.Layout(["1", "2"], same_route=60)


def saved(value, tmp_path):
    rassp.save(value, tmp_path / "saved.json")
    assert rassp.load(tmp_path / "saved.json") == value
    return json.loads((tmp_path / "saved.json").read_text())


@pytest.mark.parametrize("kind", SCHEMA)
def test_the_schema_names_every_field(kind):
    assert sorted(" ".join(SCHEMA[kind].values()).split()) == sorted(f.name for f in fields(kind))


@pytest.mark.parametrize("name", ["instance.json", *PLANS])
def test_version_1_gains_no_member(name, tmp_path):
    assert saved(rassp.load(RELEASE / name), tmp_path) == json.loads((RELEASE / name).read_text())


@pytest.mark.parametrize(
    ("instance", "criterion", "version"),
    [
        (PAIR, "regret", 1),
        (PAIR, "absolute", 1),
        (PAIR, "delay", 2),
        (PAIR.with_costs([1 / 60, 2.5]), "regret", 2),
        (PAIR.replace(layout=LINKED), "regret", 2),
    ],
)
def test_a_plan_takes_the_lowest_version_that_holds_it(instance, criterion, version, tmp_path):
    document = saved(rassp.solve(instance, criterion=criterion), tmp_path)
    assert document["version"] == version
    assert ("order" in document) == ("objective" in document) == (version == 2)


def test_flights_share_their_distribution(tmp_path):
    flights = [rassp.Flight(name, delay_quantiles=(-5, 0, 90)) for name in "AB"]
    assert saved(PAIR.replace(flights=flights), tmp_path)["delay_quantiles"] == [[-5, 0, 90]]


@pytest.mark.parametrize(
    ("member", "value", "cause"),
    [
        ("cost", 1, "cost is not that of its times"),
        ("cost", None, "cost is not that of its times"),
        ("objective", 1, "objective should be 70"),
        ("order", [1, 1], "order lacks or repeats"),
        ("lower_bound", 71, "lower bound is above"),
        ("times", [69, 10], "times are not those"),
        ("criterion", "regret", "worst case is missing"),
        ("criterion", "expected-delay", "criterion has no value"),
    ],
)
def test_damage_to_a_plan_of_least_delay_is_named(member, value, cause, tmp_path):
    instance = rassp.Instance([0, 10], [0, 10], [[0, 200], [60, 0]], runways=1)
    document = saved(rassp.solve(instance, criterion="delay"), tmp_path)
    (tmp_path / "saved.json").write_text(json.dumps(document | {member: value}))
    with pytest.raises(rassp.InputError, match=cause):
        rassp.load(tmp_path / "saved.json")
