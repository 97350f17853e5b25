import pytest

import rassp
from benches.delay.sets import SETS


@pytest.mark.parametrize(
    ("name", "every"),
    [
        ("independent", 7),
        ("diagonal", 7),
        ("heathrow", 5),
        ("frankfurt", 5),
        ("ddo", 6),
        ("linate", 1),
        ("heathrow-days", 1),
    ],
)
def test_known_optima_are_proven(name, every):
    optima = [pair for pair in SETS[name]().values() if pair[1] and pair[1].is_optimal]
    assert optima
    for instance, known in optima[::every]:
        result = rassp.solve(instance, criterion="delay", time_limit=None)
        assert (result.status, result.objective) == ("optimal", known.cost)
