"""Problems too large for brute force: methods against each other, and against known optima."""

import numpy as np
import pytest

import rassp
from tests.known_optima import known_optima


def random_instance(flights, runways, seed):
    """A matrix with no classes and no triangle inequality, and times that differ by runway."""
    rng = np.random.default_rng(seed)
    earliest = rng.integers(0, 60 * flights // runways, (flights, runways))
    separation = rng.integers(0, 120, (flights, flights))
    return rassp.Instance(earliest, earliest + rng.integers(0, 60, earliest.shape), separation)


@pytest.mark.parametrize(
    ("flights", "runways", "model"),
    [(8, 2, "shared"), (8, 3, "independent"), (9, 2, "independent"), (10, 3, "shared")],
)
def test_the_three_exact_methods_agree(flights, runways, model):
    instance = random_instance(flights, runways, seed=flights + runways)
    results = [
        rassp.solve(instance, method, delay_model=model, time_limit=None)
        for method in ("auto", "exact", "milp")
    ]
    assert {(result.status, result.regret) for result in results} == {
        ("optimal", results[0].regret)
    }


@pytest.mark.parametrize("method", ["auto", "exact"])
@pytest.mark.parametrize("family", ["paper", "alike"])
def test_known_optima(family, method):
    for known in known_optima(family):
        result = rassp.solve(known.instance, method, time_limit=None, tie_break=False)
        assert result.status == "optimal"
        assert known.regret_at_least <= result.regret <= known.regret_at_most, known.name
        nominal = rassp.solve(known.instance, method, "nominal", tie_break=False)
        assert nominal.makespan == nominal.lower_bound == known.nominal_makespan, known.name


def test_milp_reaches_the_small_known_optima():
    small = [known for known in known_optima("paper") if len(known.instance.flights) <= 6]
    assert small
    for known in small:
        result = rassp.solve(known.instance, "milp", time_limit=None)
        assert result.regret == result.lower_bound == known.regret_at_most, known.name


@pytest.mark.parametrize("method", ["auto", "exact", "eabc", "habc", "mabc", "abc", "gls"])
def test_a_seed_gives_one_result_on_any_number_of_threads(method):
    colony = None if method in ("auto", "exact") else rassp.Colony(iterations=300)
    for instance in (rassp.generate(4004, seed=1), random_instance(14, 2, seed=1)):
        one, *others = (
            rassp.solve(instance, method, time_limit=None, seed=7, threads=threads, colony=colony)
            for threads in (1, 2, 5)
        )
        assert others == [one, one]


def test_the_seed_matters():
    instance, colony = rassp.generate(4004, seed=1), rassp.Colony(iterations=20)
    plans = {rassp.solve(instance, "eabc", seed=seed, colony=colony).sequences for seed in range(3)}
    assert len(plans) > 1
