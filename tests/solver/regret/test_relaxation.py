"""The relaxation with oracles that do as little as they may."""

import math

import pytest

import rassp
from rassp._model.problem import Problem
from rassp._solver.methods.exact import ExactOracle
from rassp._solver.regret.oracle import Answer
from rassp._solver.regret.relaxation import Relaxation
from rassp._solver.regret.scenarios import OneLate
from rassp._solver.settings import checked_settings
from rassp._util.budget import TimeBudget


class Grudging:
    """Gives away `withheld(subproblem, effort)` seconds of each exact lower bound."""

    proves = True

    def __init__(self, problem, withheld):
        self._exact, self._withheld = ExactOracle(problem, checked_settings()), withheld

    def solve(self, subproblems, effort, budget):
        answers = self._exact.solve(subproblems, effort, budget)
        for asked, (plan, makespan, bound) in zip(subproblems, answers, strict=True):
            weak = min(makespan, asked.cutoff) - self._withheld(asked, effort)
            yield Answer(plan, makespan, max(asked.lower_bound, min(bound, weak)))


def steps_of(instance, withheld):
    """The bounds after each answer."""
    problem, steps = Problem(instance), []
    scenarios = OneLate(problem, "shared")
    search = Relaxation(
        scenarios,
        Grudging(problem, lambda asked, effort: withheld(asked, effort, steps)),
        problem.first_come_first_served(),
        lambda: steps.append((search.lower_bound, scenarios.regret(search.best))),
    )
    search.minimise_regret(TimeBudget(math.inf))
    return steps


@pytest.mark.parametrize("seed", range(6))
def test_answers_at_the_edge_of_their_tolerance_still_end_in_the_proof(seed):
    instance, tolerances = rassp.generate(flights=16, runways=2, beta=120, seed=seed), []

    def withheld(asked, effort, steps):
        tolerances.append(asked.tolerance)
        return asked.tolerance

    steps, least = steps_of(instance, withheld), rassp.solve(instance, tie_break=False).regret
    assert max(tolerances) > 0
    assert all(low <= least <= high for low, high in steps)
    assert steps[-1] == (least, least)


@pytest.mark.parametrize("seed", range(6))
def test_scenarios_that_stay_open_hold_up_neither_bound(seed):
    instance, before_effort = rassp.generate(flights=16, runways=2, beta=120, seed=seed), []

    def withheld(asked, effort, steps):
        if effort > 4**8:
            before_effort.append(steps[-1])
            return 0
        # A master's ready times are regrets, some of which are negative.
        return 0 if asked.ready.min() < 0 else 3

    steps_of(instance, withheld)
    low, high = before_effort[0]
    assert high - low <= 4
