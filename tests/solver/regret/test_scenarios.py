"""Evaluating a plan in every scenario at once, against timing it in each."""

from hypothesis import given
from hypothesis import strategies as st

from rassp._model.problem import Problem
from rassp._solver.regret.scenarios import OneLate
from rassp._util.types import Plan
from tests.strategies import cases_with_any_rules, instance_of


@given(cases_with_any_rules(), st.sampled_from(["shared", "independent"]), st.data())
def test_a_plans_tails_give_its_makespan_in_every_scenario(case, model, data):
    problem = Problem(instance_of(case))
    scenarios, plan = OneLate(problem, model), data.draw(st.sampled_from(list(case.plans)))
    matrices = [scenarios.ready(s) + problem.origin for s in range(len(scenarios.low))]
    makespans = case.makespans(plan, matrices) - problem.origin
    assert scenarios.makespans(Plan(plan)).tolist() == makespans.tolist()
    exposed, ends = scenarios.exposure(Plan(plan))
    assert (ends <= makespans[exposed]).all()
    assert ends.max() + problem.origin == case.makespans(plan, [case.latest])[0]
