from collections import Counter

import numpy as np
import pytest
from click.testing import CliRunner

import rassp
from rassp._cli import main


def wakes(instance):
    counts = Counter(flight.wake for flight in instance.flights)
    return counts["heavy"], counts["large"], counts["small"]


@pytest.mark.parametrize(
    ("id", "shape", "mix"),
    [
        (1001, (6, 2), (3, 3, 0)),
        (2005, (30, 2), (15, 10, 5)),
        (3003, (28, 3), (14, 14, 0)),
        (4001, (10, 3), (5, 3, 2)),
        (4005, (46, 3), (23, 15, 8)),
    ],
)
def test_ids_have_the_papers_size_and_mix(id, shape, mix):
    instance = rassp.generate(id)
    assert instance.earliest.shape == shape
    assert wakes(instance) == mix


def test_times_fill_their_ranges():
    instance = rassp.generate(flights=600, runways=3, horizon="1m", beta=20)
    assert set(instance.earliest.flat) == set(range(61))
    assert set((instance.latest - instance.earliest).flat) == set(range(1, 21))
    assert 250 < sum(flight.operation == "arrival" for flight in instance.flights) < 350
    assert 11_900 < rassp.generate(flights=600, runways=3).earliest.max() <= 12_000


def test_separations_follow_the_labels():
    instance = rassp.generate(flights=60)
    kinds = [(flight.operation, flight.wake) for flight in instance.flights]
    heavy, small = kinds.index(("arrival", "heavy")), kinds.index(("arrival", "small"))
    departure = kinds.index(("departure", "large"))
    assert instance.separation[heavy, [small, departure]].tolist() == [196, 75]
    assert instance.separation[departure, small] == 60


def test_id_beta_and_seed_decide_the_instance():
    assert rassp.generate(1002) == rassp.generate(1002, beta="1m", seed=0)
    others = [rassp.generate(1002, seed=1), rassp.generate(1002, beta=120), rassp.generate(2002)]
    assert not any(np.array_equal(o.earliest, rassp.generate(1002).earliest) for o in others)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "give an instance's id"),
        ({"id": 1006}, "1001 to 1005"),
        ({"id": [1001]}, "no instance"),
        ({"flights": 0}, "flights"),
        ({"flights": 10**9}, "flights"),
        ({"flights": 5, "runways": 0}, "runways"),
        ({"id": 1001, "beta": 0}, "beta"),
        ({"id": 1001, "horizon": -1}, "horizon"),
        ({"id": 1001, "seed": 0.5}, "seed"),
        ({"id": 1001, "mix": (1, 1)}, "mix"),
        ({"id": 1001, "mix": (0, 0, 0)}, "mix"),
        ({"id": 1001, "mix": (1, float("nan"), 0)}, "mix"),
    ],
)
def test_bad_arguments_are_refused(arguments, cause):
    with pytest.raises(rassp.InputError, match=cause):
        rassp.generate(**arguments)


def test_the_command_writes_all_forty_for_solve_to_read(tmp_path):
    assert CliRunner().invoke(main, ["generate", "--out", str(tmp_path / "all")]).exit_code == 0
    assert len(list((tmp_path / "all").iterdir())) == 40
    assert rassp.read(tmp_path / "all" / "3002-120-seed0.json") == rassp.generate(3002, beta=120)


def test_the_command_writes_any_other_shape(tmp_path):
    path = str(tmp_path / "own.json")
    options = "--flights 9 --runways 4 --mix 1/3,2/3,0 --horizon 5m --beta 90 --seed 2"
    assert CliRunner().invoke(main, ["generate", *options.split(), "--out", path]).exit_code == 0
    expected = rassp.generate(flights=9, runways=4, mix=(1, 2, 0), horizon=300, beta=90, seed=2)
    assert rassp.read(path) == expected


@pytest.mark.parametrize("options", ["", "1001 --mix 1/0,1,1", "7"])
def test_the_command_refuses_before_it_writes(tmp_path, options):
    arguments = ["generate", *options.split(), "--out", str(tmp_path / "one.json")]
    assert CliRunner().invoke(main, arguments).exit_code == 2
    assert not list(tmp_path.iterdir())
