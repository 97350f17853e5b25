"""The criteria: what each minimises, in which unit, and which search it takes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal

from rassp._model.instance import Instance
from rassp._model.problem import Problem
from rassp._model.units import amount, span, time_label
from rassp._util.types import CriterionName, Ints


@dataclass(frozen=True, kw_only=True)
class Criterion:
    name: CriterionName
    aim: str
    """What a plan is made for, to follow "made for"."""
    figure: str
    """The name of its value, in a table or on an axis."""
    bound: str
    """What leads up to its lower bound."""
    unit: Literal["seconds", "time", "cost"]
    value: Callable[[Any], float]
    """Its value for a `Result`."""
    scenario: Callable[[Problem], Ints] | None = None
    """The ready times, if it is the makespan of one scenario."""
    sampled: bool = False
    """Whether it is a mean over a sample of delays."""

    @property
    def counts_cost(self) -> bool:
        """Whether it is a delay criterion. The others are makespan criteria, and give a regret."""
        return self.unit == "cost"

    def label(self, instance: Instance | None, value: float) -> str:
        """A value or a bound, as it is shown."""
        if self.counts_cost:
            return amount(value)
        is_time = self.unit == "time" and instance is not None
        return time_label(instance, int(value)) if is_time and instance else span(int(value))


def _all_late(problem: Problem) -> Ints:
    return problem.under_rules(problem.latest)


def _end_if_all_late(result: Any) -> int:
    problem = Problem(result.instance)
    plan = problem.plan(result.sequences, result.order)
    return problem.makespan(plan, _all_late(problem)) + problem.origin


REGRET = Criterion(
    name="regret",
    aim="least regret",
    figure="Worst-case regret",
    bound="No plan has less regret than",
    unit="seconds",
    value=lambda result: result.regret,
)
NOMINAL = Criterion(
    name="nominal",
    aim="the earliest end with every flight on time",
    figure="Last operation, all on time",
    bound="Bound on the end, all on time",
    unit="time",
    value=lambda result: result.makespan,
    scenario=lambda problem: problem.on_time,
)
ABSOLUTE = Criterion(
    name="absolute",
    aim="the earliest end with every flight at its latest",
    figure="Last operation, all latest",
    bound="Bound on the end, all latest",
    unit="time",
    value=_end_if_all_late,
    scenario=_all_late,
)
DELAY = Criterion(
    name="delay",
    aim="the least cost of delay with every flight on time",
    figure="Cost, all on time",
    bound="No plan costs less than",
    unit="cost",
    value=lambda result: result.cost,
)
EXPECTED_DELAY = Criterion(
    name="expected-delay",
    aim="the least mean cost of delay over sampled delays",
    figure="Mean cost, fitted sample",
    bound="There, no plan costs less than",
    unit="cost",
    value=lambda result: result.expected_cost,
    sampled=True,
)

CRITERIA = {each.name: each for each in (REGRET, NOMINAL, ABSOLUTE, DELAY, EXPECTED_DELAY)}
