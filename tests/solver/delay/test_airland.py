import rassp
from benches.delay.sets import airland


def test_the_published_optima_are_proven():
    cases = airland(range(1, 9))
    assert len(cases) == 25
    for name, (instance, known) in cases.items():
        result = rassp.solve(instance, criterion="delay", time_limit=None)
        assert (name, result.status, result.objective) == (name, "optimal", known.cost)
