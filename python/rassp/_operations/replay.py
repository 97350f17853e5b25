"""Fixed plans run against sampled or actual delays."""

from dataclasses import replace

import numpy as np

from rassp._model.criteria import DELAY, NOMINAL
from rassp._model.delays import Delays, groups_of
from rassp._model.instance import Instance, unchecked, with_notices
from rassp._model.outcomes import Replay
from rassp._model.problem import Problem
from rassp._model.result import Interrupted, Result
from rassp._operations.planning import planned
from rassp._solver.settings import Settings
from rassp._util.checks import whole_number
from rassp._util.errors import InputError
from rassp._util.limits import MAX_HORIZON
from rassp._util.spelling import option
from rassp._util.text import counted
from rassp._util.types import Ints
from rassp._util.wording import some

_NAMES = ("plan", "nominal", "fcfs", "controller")


def replayed(
    instance: Instance, given: Result | None, samples: int | None, settings: Settings
) -> Replay:
    """`given`, or else a new plan, against `samples` scenarios or with None the actual times."""
    if not instance.flights:
        raise InputError("there are no flights to replay")
    ready, notices = _actual_times(instance) if samples is None else (None, [])
    plan, nominal = _plans(instance, settings, given)
    problem = Problem(nominal.instance)
    plans = [problem.plan(each.sequences, each.order) for each in (plan, nominal)]
    finish, waiting, cost = problem.replay(
        [*plans, problem.first_come_first_served()],
        settings.delay_model,
        samples or 1,
        settings.seed,
        settings.threads,
        ready,
        with_costs=settings.criterion.counts_cost,
    )
    if any(each.status != "optimal" for each in nominal.windows or [nominal]):
        notices.append("the nominal plan is the best found, and is not proven optimal")
    return Replay(
        result=plan,
        actual=samples is None,
        finish=dict(zip(_NAMES, finish.T, strict=True)),
        waiting=dict(zip(_NAMES, waiting.T, strict=True)),
        cost=None if cost is None else dict(zip(_NAMES, cost.T, strict=True)),
        notices=(*instance.notices, *notices),
    )


def under_delays(instance: Instance, delays: Delays) -> Instance:
    """The same flights and windows, with scenarios drawn from learnt delays."""
    if delays.by:
        raise InputError(
            f"these delays go by the column {delays.by[0]!r}, which a plan does not hold: "
            "replay the flight list itself"
        )
    groups, notices = groups_of(delays, [f.operation or "flight" for f in instance.flights], [])
    flights = []
    for flight, group, first in zip(
        instance.flights, groups, instance.earliest.min(axis=1).tolist(), strict=True
    ):
        ahead = 0 if flight.estimate is None else flight.estimate - first
        flights.append(replace(flight, delay_quantiles=tuple(e + ahead for e in group.errors)))
    notices.append(f"drew delays from {option('delays')}, whatever the plan's own windows")
    return with_notices(unchecked(instance, flights=tuple(flights)), notices)


def _plans(instance: Instance, settings: Settings, given: Result | None) -> tuple[Result, Result]:
    """The plan to judge, and the one that is best with every flight on time."""
    try:
        plan = given or planned(instance, replace(settings, budget=settings.budget.share(0.5)))
        if settings.method == "fcfs":
            settings = replace(settings, method="auto", tie_break=True)
        on_time = DELAY if settings.criterion.counts_cost else NOMINAL
        return plan, planned(instance, replace(settings, criterion=on_time))
    except Interrupted:
        # Its result is a plan, where the caller asked for a replay.
        raise KeyboardInterrupt from None


def _actual_times(instance: Instance) -> tuple[Ints, list[str]]:
    """The ready matrix in which each flight is as late on every runway as it really was."""
    flights = instance.flights
    missing = [str(flight) for flight in flights if flight.actual is None]
    if len(missing) == len(flights):
        raise InputError(
            "no flight has an actual time: name the column with "
            + option("columns", {"actual": "HEADER"})
        )
    first = instance.earliest.min(axis=1).tolist()
    delays = [0 if f.actual is None else f.actual - t for f, t in zip(flights, first, strict=True)]
    for flight, delay in zip(flights, delays, strict=True):
        name = f"the actual delay of flight {flight}, in seconds,"
        whole_number(name, delay, -MAX_HORIZON // 2, MAX_HORIZON // 2)
    ready = instance.earliest + np.array(delays, dtype=np.int64)[:, None]
    notices = [f"took flights with no actual time as on time: {some(missing)}"] if missing else []
    inside = ((instance.earliest <= ready) & (ready <= instance.latest)).any(axis=1)
    if outside := np.count_nonzero(~inside):
        notices.append(
            f"{outside:,} of {counted(len(flights), 'flight')} fell outside their delay windows, "
            "where a regret guarantees nothing"
        )
    return ready, notices
