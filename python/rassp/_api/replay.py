"""`replay`: plans run against sampled or actual delays."""

import io
import json
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from rassp._api.options import split_options
from rassp._io import read
from rassp._io.files.source import content, is_file
from rassp._io.options import checked_options
from rassp._io.saved import from_document
from rassp._model.criteria import DELAY, NOMINAL
from rassp._model.instance import Instance
from rassp._model.outcomes import Replay
from rassp._model.problem import Problem
from rassp._model.result import Interrupted, Result
from rassp._operations.planning import planned, settings_of
from rassp._solver.settings import Settings, checked_settings
from rassp._util.checks import whole_number
from rassp._util.errors import InputError
from rassp._util.limits import MAX_HORIZON
from rassp._util.spelling import flag
from rassp._util.text import counted
from rassp._util.types import Ints
from rassp._util.wording import some

DEFAULT_SAMPLES = 2000
MAX_SAMPLES = 1_000_000


def replay(
    source: object, *, samples: int | None = None, actual: bool = False, **options: Any
) -> Replay:
    """Run a plan, the nominal optimum and first come, first served against the same delays.

    Args:
        source: A `Result` or its saved file, or else anything that `read` takes, to be planned.
        samples: How many scenarios to draw, each delay uniform in its window. 2,000 unless given.
        actual: Run the one scenario of the flights' actual times instead.
        options: Those of `solve` and `read`. `seed` also seeds the delays, and `time_limit`
            covers the planning. A `Result` brings its own delay model and window.
    """
    if not isinstance(actual, bool | np.bool_):
        raise InputError(
            f"actual must be True or False, not {actual!r}: "
            "name the column with columns={'actual': HEADER}"
        )
    if actual and samples is not None:
        raise InputError("actual times are one scenario: leave out either samples or actual")
    count = whole_number("samples", DEFAULT_SAMPLES if samples is None else samples, 1, MAX_SAMPLES)
    planning, reading = split_options(options)
    source = _plan_or_list(source)
    given = source if isinstance(source, Result) else None
    if given and reading:
        checked_options(reading)  # Names a misspelt option as such.
        flags = ", ".join(map(flag, reading))
        raise InputError(f"a saved plan holds its own flights and rules: leave out {flags}")
    settings = settings_of(given, **planning) if given else checked_settings(**planning)
    instance = (
        given.instance if given else read(source, criterion=settings.criterion.name, **reading)
    )
    if not instance.flights:
        raise InputError("there are no flights to replay")
    ready, notices = _actual_times(instance) if actual else (None, [])
    plan, nominal = _plans(instance, settings, given)
    problem = Problem(plan.instance)
    plans = [problem.plan(each.sequences, each.order) for each in (plan, nominal)]
    plans.append(problem.first_come_first_served())
    finish, waiting, _ = problem.replay(
        plans, settings.delay_model, count, settings.seed, settings.threads, ready
    )
    names = ("plan", "nominal", "fcfs", "controller")
    if any(each.status != "optimal" for each in nominal.windows or [nominal]):
        notices.append("the nominal plan is the best found, and is not proven optimal")
    return Replay(
        result=plan,
        actual=bool(actual),
        finish=dict(zip(names, finish.T, strict=True)),
        waiting=dict(zip(names, waiting.T, strict=True)),
        notices=(*instance.notices, *notices),
    )


def _plan_or_list(source: object) -> object:
    """The plan in `source` if it is a saved one, or else something for `read`."""
    if not is_file(source):
        return source
    # A pipe can only be read once.
    name, data = content(source)
    copy = io.StringIO(data) if isinstance(data, str) else io.BytesIO(data)
    copy.name = name
    with suppress(ValueError, RecursionError):
        if isinstance(saved := from_document(json.loads(data)), Result):
            return saved
    # That includes a damaged plan, of which `read` names the fault.
    return copy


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
            "no flight has an actual time: name the column with --column actual=HEADER"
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
            "where the regret guarantees nothing"
        )
    return ready, notices
