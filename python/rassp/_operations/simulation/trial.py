"""A whole simulation: the true times, a run for each day, draw and policy, and their outcome."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import chain, product
from typing import Any

import numpy as np

from rassp._model.instance import Instance, subset
from rassp._model.links import Links
from rassp._model.simulation import CONTROLLER, HINDSIGHT, Served, Simulation
from rassp._operations.simulation import notices
from rassp._operations.simulation.days import days_of, joined
from rassp._operations.simulation.runs import Job, Key, Run, best_known, perform
from rassp._operations.simulation.schedule import Pace, Schedule
from rassp._util.checks import whole_number
from rassp._util.execute import execute
from rassp._util.limits import MAX_HORIZON
from rassp._util.types import Ints

_Runs = list[list[Run]]
"""Of one policy: draws by days."""


@dataclass(frozen=True)
class Trial:
    policies: Sequence[str]
    pace: Pace
    actual: bool
    seeds: int
    seed: int
    executor: Executor | None
    progress: Callable[[int, int], object] | None


def simulated(instance: Instance, trial: Trial) -> Simulation:
    schedule = Schedule(instance, trial.pace)
    truth, drawn = _true_times(instance, schedule, trial)
    days, runs = _run_days(schedule, truth, trial)
    for draw, day in product(range(trial.seeds), range(days.max() + 1)):
        *others, hindsight = (each[draw][day] for each in runs.values())
        runs[HINDSIGHT][draw][day] = best_known(hindsight, others)
    let_off = [name for name in runs if not all(r.flown.kept_places for r in chain(*runs[name]))]
    return Simulation(
        instance=instance,
        served={name: _served(runs[name], days, truth, schedule) for name in runs},
        day=days,
        drawn=drawn,
        proven=np.array([[run.flown.proven for run in draw] for draw in runs[HINDSIGHT]]),
        notices=(
            *instance.notices,
            *notices.on_true_times(schedule, truth[0], instance.flights if trial.actual else ()),
            *notices.on_policies(instance, trial.policies, let_off),
        ),
        **vars(trial.pace),
    )


def _true_times(instance: Instance, schedule: Schedule, trial: Trial) -> tuple[Ints, int]:
    """When the flights are ready, draws by flights, and how many of them are drawn."""
    count, most = len(instance.flights), MAX_HORIZON // 8
    draws = [np.random.default_rng([trial.seed, draw]).random(count) for draw in range(trial.seeds)]
    errors, drawn = schedule.errors(np.column_stack(draws)), count
    for index, flight in enumerate(instance.flights):
        if trial.actual and flight.actual is not None:
            name = f"the actual delay of flight {flight}, in seconds,"
            error = flight.actual - int(schedule.estimates[index])
            errors[index] = whole_number(name, error, -most, most)
            drawn -= 1
    return schedule.estimates + errors.T, drawn


def _run_days(schedule: Schedule, truth: Ints, trial: Trial) -> tuple[Ints, dict[str, _Runs]]:
    """Each flight's day, and the runs. Days are run apart, and again as one if they overlap."""
    names, draws = (*trial.policies, CONTROLLER, HINDSIGHT), range(trial.seeds)
    days, longest = days_of(schedule.estimates), Links(schedule.instance).longest
    done: dict[Key, Run] = {}
    while True:
        members = [np.flatnonzero(days == day) for day in range(days.max() + 1)]
        labels = [(int(flights[0]), len(flights)) for flights in members]
        jobs, keys = [], [[Key(n, d, label) for d in draws for n in names] for label in labels]
        for flights, own in zip(members, keys, strict=True):
            day = subset(schedule.instance, flights.tolist())
            jobs += [Job(k, day, truth[k.draw, flights], trial.pace, trial.seed) for k in own]
        _perform_all([job for job in jobs if job.key not in done], done, trial)
        starts = np.array([truth[:, flights].min() for flights in members])
        ends = np.array([max(done[key].flown.times.max() for key in own) for own in keys])
        days = joined(days, starts, ends + longest)
        if days.max() + 1 == len(members):
            return days, {
                n: [[done[Key(n, d, day)] for day in labels] for d in draws] for n in names
            }


def _perform_all(jobs: list[Job], done: dict[Key, Run], trial: Trial) -> None:
    total = len(done) + len(jobs)

    def tell() -> None:
        if trial.progress is not None:
            trial.progress(len(done), total)

    tell()
    execute(perform, jobs, trial.executor, lambda run: done.update({run.key: run}), tell)


def _served(runs: _Runs, days: Ints, truth: Ints, schedule: Schedule) -> Served:
    places = np.argsort(np.argsort(days, kind="stable"))

    def table(column: Callable[[Run], Any]) -> Any:
        return np.array([np.concatenate(list(map(column, draw))) for draw in runs])[:, places]

    runways = table(lambda run: run.flown.runways)
    return Served(
        runway=runways,
        ready=truth + schedule.offsets[np.arange(len(days)), runways],
        time=table(lambda run: run.flown.times),
        cost=table(lambda run: run.costs),
        overrun=table(lambda run: run.overruns),
        changes=table(lambda run: run.flown.changes),
    )
