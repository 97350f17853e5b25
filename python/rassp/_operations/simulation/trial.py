"""A whole simulation: the true times, a run for each day, seed and policy, and their outcome."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass

import numpy as np

from rassp._model.instance import Instance, subset
from rassp._model.links import Links
from rassp._model.simulation import CONTROLLER, HINDSIGHT, Served, Simulation
from rassp._operations.simulation import notices
from rassp._operations.simulation.days import days_of, joined
from rassp._operations.simulation.feed import Feed
from rassp._operations.simulation.policies import Policy
from rassp._operations.simulation.references import best_in_hindsight, controlled, true_problem
from rassp._operations.simulation.rolling import Flown, rolled
from rassp._operations.simulation.schedule import Pace, Schedule
from rassp._util.checks import whole_number
from rassp._util.execute import execute
from rassp._util.limits import MAX_HORIZON
from rassp._util.types import Floats, Ints

_Key = tuple[str, int, int, int]
"""A policy, the number of a draw, and a day's first flight and how many it has."""


@dataclass(frozen=True)
class Trial:
    policies: Sequence[str]
    pace: Pace
    actual: bool
    seeds: int
    seed: int


@dataclass(frozen=True)
class _Job:
    key: _Key
    day: Instance
    truth: Ints
    pace: Pace
    seed: int


@dataclass(frozen=True)
class _Run:
    key: _Key
    flown: Flown
    costs: Floats
    overruns: Ints

    @property
    def loss(self) -> tuple[int, float]:
        return int(self.overruns.sum()), float(self.costs.sum())


def simulated(
    instance: Instance,
    trial: Trial,
    executor: Executor | None,
    progress: Callable[[int, int], object] | None,
) -> Simulation:
    schedule = Schedule(instance, trial.pace)
    truth, drawn = _true_times(instance, schedule, trial)
    names, days = (*trial.policies, CONTROLLER, HINDSIGHT), days_of(schedule.estimates)
    done: dict[_Key, _Run] = {}
    while True:
        members = [np.flatnonzero(days == day) for day in range(days.max() + 1)]
        jobs = [job for flights in members for job in _jobs(schedule, flights, truth, names, trial)]
        _perform_all(jobs, done, executor, progress)
        runs = np.reshape(np.array([done[job.key] for job in jobs]), (len(members), trial.seeds, -1))
        # Days ran on their own, which is only true to life if none ran into the next.
        times = [np.concatenate([run.flown.times for run in day.flat]) for day in runs]
        starts = np.array([truth[:, flights].min() for flights in members])
        ends = np.array([day.max() for day in times]) + Links(instance).longest
        if (days := joined(days, starts, ends)).max() + 1 == len(members):
            break
    for alike in runs.reshape(-1, len(names)):
        alike[-1] = _best_known(alike)
    served = {
        name: _served(runs[:, :, place], np.concatenate(members), truth, schedule)
        for place, name in enumerate(names)
    }
    proven = np.array([[run.flown.proven for run in draw] for draw in runs[:, :, -1].T])
    let_off = [n for k, n in enumerate(names) if not all(r.flown.kept_places for r in runs[..., k].flat)]
    return Simulation(
        instance=instance,
        served=served,
        day=days,
        drawn=drawn,
        proven=proven,
        notices=(
            *instance.notices,
            *notices.on_true_times(schedule, truth[0], instance.flights if trial.actual else ()),
            *notices.on_policies(instance, trial.policies, let_off),
        ),
        **vars(trial.pace),
    )


def _true_times(instance: Instance, schedule: Schedule, trial: Trial) -> tuple[Ints, int]:
    """When the flights are ready, seeds by flights, and how many of them are drawn."""
    count = len(instance.flights)
    draws = [np.random.default_rng([trial.seed, draw]).random(count) for draw in range(trial.seeds)]
    errors, drawn = schedule.errors(np.column_stack(draws)), count
    for index, flight in enumerate(instance.flights):
        if trial.actual and flight.actual is not None:
            name, most = f"the actual delay of flight {flight}, in seconds,", MAX_HORIZON // 8
            errors[index] = whole_number(name, flight.actual - schedule.estimates[index], -most, most)
            drawn -= 1
    return schedule.estimates + errors.T, drawn


def _jobs(
    schedule: Schedule, flights: Ints, truth: Ints, names: Sequence[str], trial: Trial
) -> list[_Job]:
    day = subset(schedule.instance, flights.tolist())
    return [
        _Job((name, draw, int(flights[0]), len(flights)), day, times[flights], trial.pace, trial.seed)
        for draw, times in enumerate(truth)
        for name in names
    ]


def _perform_all(
    jobs: list[_Job],
    done: dict[_Key, _Run],
    executor: Executor | None,
    progress: Callable[[int, int], object] | None,
) -> None:
    missing = [job for job in jobs if job.key not in done]
    total = len(done) + len(missing)

    def tell() -> None:
        if progress is not None:
            progress(len(done), total)

    tell()
    execute(_perform, missing, executor, lambda run: done.update({run.key: run}), tell)


def _perform(job: _Job) -> _Run:
    name, schedule = job.key[0], Schedule(job.day, job.pace, job.seed)
    problem = true_problem(schedule, job.truth)
    if name == CONTROLLER:
        flown = controlled(problem)
    elif name == HINDSIGHT:
        flown = best_in_hindsight(problem, job.seed)
    else:
        flown = rolled(schedule, Feed(schedule, job.truth), Policy(name, job.seed))
    costs, times = problem.costs, flown.times - problem.origin
    return _Run(job.key, flown, costs.at(times) / costs.scale, (times - costs.due).clip(0))


def _best_known(runs: Sequence[_Run]) -> _Run:
    """The run in hindsight, which is last, or another that beat it as its search was cut short."""
    if runs[-1].flown.proven:
        return runs[-1]
    best = min((run for run in reversed(runs) if run.flown.kept_places), key=lambda run: run.loss)
    flown = best.flown._replace(changes=runs[-1].flown.changes)
    return _Run(best.key, flown, best.costs, best.overruns)


def _served(runs: Sequence[Sequence[_Run]], flights: Ints, truth: Ints, schedule: Schedule) -> Served:
    """`runs` are days by seeds, and `flights` are those of all days in turn."""
    places = np.argsort(flights)

    def table(column: Callable[[_Run], Ints | Floats]) -> Ints:
        return np.hstack([np.vstack([column(run) for run in day]) for day in runs])[:, places]

    runways = table(lambda run: run.flown.runways)
    return Served(
        runway=runways,
        ready=truth + schedule.offsets[np.arange(len(flights)), runways],
        time=table(lambda run: run.flown.times),
        cost=table(lambda run: run.costs).astype(np.float64),
        overrun=table(lambda run: run.overruns),
        changes=table(lambda run: run.flown.changes),
    )
