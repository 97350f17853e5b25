import highspy
import pyomo.environ as pyo
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pyomo.contrib.solver.common.factory import SolverFactory

import rassp
from tests.airports.strategies import FEATURES, RULES, airports, instance_of, steps_of

TIMESTAMP = 1_700_000_000


def optimum(model):
    SolverFactory("highs").solve(model, rel_gap=0, abs_gap=0.99)
    return round(pyo.value(model.objective))


@pytest.fixture(params=[False, True], ids=["free", "rules"])
def instance(request):
    plain = rassp.generate(flights=5, beta=120, seed=3)
    rules = rassp.Rules(max_overtake=1, runways={0: [1]}, opens={0: TIMESTAMP + 70}, frozen=[[3]])
    return rassp.Instance(
        plain.earliest + TIMESTAMP,
        plain.latest + TIMESTAMP,
        plain.separation,
        rules=rules if request.param else None,
    )


@pytest.mark.parametrize("criterion", ["nominal", "absolute"])
def test_its_optimum_is_the_least_makespan(instance, criterion):
    expected = rassp.solve(instance, "exact", criterion).lower_bound
    assert optimum(rassp.milp_model(instance, criterion)) == expected


@pytest.mark.parametrize("delay_model", ["shared", "independent"])
def test_its_optimum_is_the_least_regret(instance, delay_model):
    model = rassp.milp_model(instance, delay_model=delay_model)
    least = rassp.solve(instance, "exact", delay_model=delay_model).regret
    assert optimum(model) == least
    assert rassp.evaluate(instance, model.sequences(), delay_model).regret == least


def test_even_a_very_bad_plan_can_be_forced():
    instance = rassp.generate(2001)
    model = rassp.milp_model(instance).clone()
    order = instance.earliest[:, 0].argsort()[::-1].tolist()
    model.forced = pyo.Constraint(range(5), rule=lambda m, k: m.y[order[k], order[k + 1], 0] == 1)
    assert optimum(model) == rassp.evaluate(instance, [order, []]).regret
    assert model.sequences() == (tuple(order), ())


@settings(max_examples=8)
@given(airports(["links"], ["routes", *RULES]), st.sampled_from(["regret", "nominal", "absolute"]))
def test_it_models_runways_that_affect_each_other(case, criterion):
    instance = instance_of(case)
    model = rassp.milp_model(instance, criterion)
    least = optimum(model)
    plan = rassp.evaluate(instance, model.sequences(), order=model.order(), criterion=criterion)
    assert least == plan.objective == rassp.solve(instance, criterion=criterion).objective


@settings(max_examples=20)
@given(airports(sometimes=FEATURES), st.randoms(use_true_random=True))
def test_any_plan_can_be_forced_and_has_its_cost(case, rng):
    plan = rng.choice(case.plans)
    assume((cost := case.least_cost(plan=plan)) is not None)
    model = rassp.milp_model(instance_of(case), criterion="delay")
    model.start_from([[j for j, own in plan if own == r] for r in range(case.m)], dict(plan))
    for binaries in (model.x, model.y, model.z):
        binaries.fix()
    SolverFactory("highs").solve(model, rel_gap=0)
    assert pyo.value(model.objective) == pytest.approx(float(cost), abs=1e-4)
    assert case.least_cost(plan=steps_of(model.sequences(), model.order())) == cost


@pytest.mark.parametrize("name", ["model.lp", "model.mps"])
def test_a_written_model_has_the_same_optimum(tmp_path, name):
    instance = rassp.generate(1001)
    rassp.milp_model(instance).write(str(tmp_path / name))
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(tmp_path / name))
    highs.run()
    assert round(highs.getObjectiveValue()) == rassp.solve(instance).regret


def test_an_unsolved_model_has_no_plan():
    with pytest.raises(rassp.InputError, match="no plan yet"):
        rassp.milp_model(rassp.generate(1001)).sequences()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("flights.csv",), "takes an Instance"),
        ((rassp.Instance([], [], [], runways=1),), "no flights"),
        ((rassp.generate(flights=600),), "limit"),
        ((rassp.generate(1001), "fastest"), "criterion"),
        ((rassp.generate(1001), "expected-delay"), "no model of expected-delay"),
        ((rassp.generate(1001).with_costs(deadlines=9999),), "cannot take deadlines"),
        ((rassp.generate(1001).with_costs(deadlines=-1), "delay"), "no runway takes flight"),
        ((rassp.generate(4005), "regret", "shared", 0), "time_limit"),
    ],
)
def test_bad_input_is_refused(arguments, cause):
    with pytest.raises(rassp.InputError, match=cause):
        rassp.milp_model(*arguments)
