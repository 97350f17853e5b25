"""The numbers that a model is built from, kept small enough for floating-point tolerances."""

from dataclasses import dataclass

import numpy as np

from rassp._model.problem import Problem
from rassp._util.types import Ints, Mask

MAX_PAIRS = 30_000
"""Flights squared times runways. Past this a model takes seconds to build and is never solved."""

SAFE_SPAN = 10_000
"""HiGHS takes 1e-6 for zero in a binary. Times a big M of twice this, that stays far below 1."""


@dataclass(frozen=True)
class Formulation:
    """A least-makespan question. A time t in here stands for `origin + unit * t` seconds."""

    ready: Ints
    allowed: Mask
    separation: Ints
    precedence: Ints
    least: int
    most: int
    origin: int
    unit: int

    def seconds(self, time: int) -> int:
        return self.origin + self.unit * time

    def orders(self) -> Mask:
        """Whether flight i can be before flight j on runway r."""
        first, last = self.precedence.T
        by_rule = (first[:, None] <= last[None, :]) & ~np.eye(len(first), dtype=bool)
        in_time = self.ready[:, None, :] + self.separation[:, :, None] <= self.most
        both_allowed = self.allowed[:, None, :] & self.allowed[None, :, :]
        possible: Mask = by_rule[:, :, None] & in_time & both_allowed
        return possible


def fits(problem: Problem) -> bool:
    return len(problem.earliest) * problem.earliest.size <= MAX_PAIRS


def last_ready(ready: Ints) -> int:
    """No plan ends before every flight is ready for some runway."""
    return int(ready.min(axis=1).max())


def every_plan(problem: Problem, ready: Ints) -> Formulation:
    """Exact, and with room for every plan, so that it stays right under added constraints."""
    separation = problem.instance.separation
    origin = int(ready.min())
    return Formulation(
        ready=ready - origin,
        allowed=problem.allowed,
        separation=separation,
        precedence=problem.precedence,
        least=last_ready(ready) - origin,
        most=int(ready[problem.allowed].max()) + _longest_tail(separation) - origin,
        origin=origin,
        unit=1,
    )


def plans_between(problem: Problem, ready: Ints, least: int, most: int) -> Formulation:
    """The plans that end by `most`, given that none ends before `least`.

    Where the times span more than is safe, all are rounded down to a coarser unit. That makes no
    plan longer, so a bound from the model is weaker but still true.
    """
    separation = problem.instance.separation
    # A flight that is ready before this cannot decide the makespan.
    origin = max(int(ready.min()), least - _longest_tail(separation))
    unit = (most - origin) // (SAFE_SPAN + 1) + 1
    return Formulation(
        ready=(np.maximum(ready, origin) - origin) // unit,
        allowed=problem.allowed & (ready <= most),
        separation=separation // unit,
        precedence=problem.precedence,
        least=(least - origin) // unit,
        most=(most - origin) // unit,
        origin=origin,
        unit=unit,
    )


def _longest_tail(separation: Ints) -> int:
    return int(separation.max(axis=1).sum())
