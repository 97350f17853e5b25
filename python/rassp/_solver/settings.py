"""The options of one solve, checked once."""

import math
import numbers
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Literal, get_args

import numpy as np

from rassp._model.criteria import CRITERIA, Criterion
from rassp._model.result import Progress
from rassp._util.budget import TimeBudget
from rassp._util.checks import one_of, whole_number
from rassp._util.durations import Duration, seconds
from rassp._util.errors import InputError
from rassp._util.limits import MAX_COLONY, MAX_THREADS
from rassp._util.public import public
from rassp._util.threads import usable_cores
from rassp._util.types import DelayModel

HEURISTICS = ("eabc", "habc", "mabc", "abc", "gls")
METHODS = ("auto", "exact", "milp", *HEURISTICS, "fcfs")

Method = str | Callable[[Any], Any]
WorstCaseRule = Literal["flight", "runway"]


@public
@dataclass(frozen=True)
class Colony:
    """The budget of a heuristic for each subproblem, with m runways and n flights.

    Attributes:
        size: Bees. Half as many food sources are kept.
        limit: Failed tries after which a scout leaves a source; `size * m * n` unless given.
        iterations: Rounds; `1000 * m * n` unless given.

    Examples:
        >>> pair = rassp.Instance([0, 10], [0, 10], [[0, 200], [60, 0]], runways=1)
        >>> rassp.solve(pair, "eabc", colony=rassp.Colony(size=10, iterations=50)).sequences
        ((1, 0),)
    """

    size: int = 40
    limit: int | None = None
    iterations: int | None = None

    def __post_init__(self) -> None:
        object.__setattr__(
            self, "size", whole_number("the colony's size", self.size, 2, MAX_COLONY)
        )
        for name in ("limit", "iterations"):
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, whole_number(f"the colony's {name}", value))


_PAPERS_COLONY = Colony()


@dataclass(frozen=True)
class Settings:
    method: Method
    criterion: Criterion
    delay_model: DelayModel
    seed: int
    threads: int
    worst_case: WorstCaseRule
    tie_break: bool
    fair: bool
    slack: int
    window: int | None
    colony: Colony
    progress: Callable[[Progress], object] | None
    started: float
    budget: TimeBudget

    @property
    def method_name(self) -> str:
        if isinstance(self.method, str):
            return self.method
        return str(getattr(self.method, "__name__", type(self.method).__name__))


def checked_settings(
    method: Method = "auto",
    criterion: str = "regret",
    delay_model: str = "shared",
    time_limit: Duration | None = 60,
    seed: int = 0,
    threads: int | None = None,
    worst_case: str = "flight",
    tie_break: bool | None = None,
    fair: bool = False,
    slack: Duration = 0,
    window: Duration | None = None,
    colony: Colony | None = None,
    progress: Callable[[Progress], object] | None = None,
) -> Settings:
    """The time limit counts from this call."""
    started = time.monotonic()
    if not callable(method):
        method = one_of("method", method, METHODS)
    if colony is not None and not (isinstance(colony, Colony) and method in HEURISTICS):
        raise InputError(f"colony takes a rassp.Colony, for the methods {', '.join(HEURISTICS)}")
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function, not {progress!r}")
    for name, switch in (("tie_break", tie_break), ("fair", fair)):
        if not isinstance(switch, numbers.Integral | np.bool_ | None):
            raise InputError(f"{name} must be True or False, not {switch!r}")
    slack = seconds("slack", slack)
    if tie_break is None:
        tie_break = bool(fair or slack) or (method != "fcfs" and worst_case != "runway")
    if (fair or slack) and not tie_break:
        raise InputError("fair and slack work through the tie-break, which is switched off")
    window = None if window is None else seconds("window", window)
    if window == 0:
        raise InputError("window must be longer than 0 s")
    return Settings(
        method=method,
        criterion=CRITERIA[one_of("criterion", criterion, CRITERIA)],
        delay_model=one_of("delay model", delay_model, get_args(DelayModel)),
        seed=whole_number("seed", seed, most=2**64 - 1),
        threads=usable_cores()
        if threads is None
        else whole_number("threads", threads, 1, MAX_THREADS),
        worst_case=one_of("worst case", worst_case, get_args(WorstCaseRule)),
        tie_break=bool(tie_break),
        fair=bool(fair),
        slack=slack,
        window=window,
        colony=colony or _PAPERS_COLONY,
        progress=progress,
        started=started,
        budget=TimeBudget(started + _time_limit(time_limit)),
    )


def _time_limit(value: Duration | None) -> float:
    if value is None:
        return math.inf
    if isinstance(value, str):
        value = seconds("time_limit", value)
    elif isinstance(value, timedelta):
        value = value.total_seconds()
    if (
        isinstance(value, bool | np.timedelta64)
        or not isinstance(value, numbers.Real)
        or not value >= 0
    ):
        raise InputError(f"time_limit must be 0 or more seconds, or None for none, not {value!r}")
    return float(min(value, 1e18))
