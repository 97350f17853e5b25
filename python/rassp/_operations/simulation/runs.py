"""One day under one policy and one draw of the true times: the job that an executor is given."""

from dataclasses import dataclass
from typing import NamedTuple

from rassp._model.instance import Instance
from rassp._model.simulation import CONTROLLER, HINDSIGHT
from rassp._operations.simulation.feed import Feed
from rassp._operations.simulation.policies import Policy
from rassp._operations.simulation.references import best_in_hindsight, controlled, true_problem
from rassp._operations.simulation.rolling import Flown, rolled
from rassp._operations.simulation.schedule import Pace, Schedule
from rassp._util.types import Floats, Ints


class Key(NamedTuple):
    policy: str
    draw: int
    day: tuple[int, int]
    """Its first flight and how many it has, as it may later be joined to another."""


@dataclass(frozen=True)
class Job:
    key: Key
    day: Instance
    truth: Ints
    pace: Pace
    seed: int


class Run(NamedTuple):
    key: Key
    flown: Flown
    costs: Floats
    overruns: Ints


def perform(job: Job) -> Run:
    name, schedule = job.key.policy, Schedule(job.day, job.pace, job.seed)
    problem = true_problem(schedule, job.truth)
    if name == CONTROLLER:
        flown = controlled(problem)
    elif name == HINDSIGHT:
        flown = best_in_hindsight(problem, job.seed)
    else:
        flown = rolled(schedule, Feed(schedule, job.truth), Policy(name, job.seed))
    costs, times = problem.costs, flown.times - problem.origin
    return Run(job.key, flown, costs.at(times) / costs.scale, (times - costs.due).clip(0))


def best_known(hindsight: Run, others: list[Run]) -> Run:
    """The run in hindsight, or another of its day that did better, as the search was cut short."""
    if hindsight.flown.proven:
        return hindsight
    valid = [hindsight, *(run for run in others if run.flown.kept_places)]
    best = min(valid, key=lambda run: (run.overruns.sum(), run.costs.sum()))
    return best._replace(flown=best.flown._replace(changes=hindsight.flown.changes))
