"""The numbers that a model of least cost is built from."""

from bisect import bisect_right
from dataclasses import dataclass

import numpy as np

from rassp._model.problem import BARRED, Problem
from rassp._solver.methods.milp.formulation import (
    SAFE_SPAN,
    Formulation,
    gaps_of,
    longest_gaps,
)

_SAFE_COST = 10**8
"""HiGHS holds a row to 1e-7, which is near the precision of a float of this size."""

Line = tuple[int, int]
"""A slope, and the cost at time 0."""

Span = tuple[int, int]
"""A first and a last time."""


@dataclass(frozen=True, kw_only=True)
class Delay(Formulation):
    """A least-cost question, in the times and the whole costs of its problem."""

    lines: list[list[Line]]
    """A flight's cost is the highest of its lines."""
    spans: dict[tuple[int, int], list[Span]]
    """When each flight may use each runway that it is allowed on."""

    @property
    def strands_a_flight(self) -> bool:
        return not self.allowed.any(axis=1).all()

    @property
    def is_safe(self) -> bool:
        """Whether the tolerances of HiGHS stay far below a second and a unit of cost."""
        widest = (self.due - self.ready.min(axis=1)).max()
        longest = max(
            gaps[self.orders[runways]].max(initial=0) for runways, gaps in self.gaps.items()
        )
        dearest = max(
            abs(slope) * due + abs(base)
            for due, lines in zip(self.due.tolist(), self.lines, strict=True)
            for slope, base in lines
        )
        return bool(max(widest, longest) <= SAFE_SPAN) and dearest <= _SAFE_COST


def plans_costing(problem: Problem, most: int | None = None) -> Delay:
    """The plans that meet the deadlines for at most `most`, or all of them."""
    gaps, lines = gaps_of(problem), _lines(problem)
    spans = {(j, r): _open_spans(problem, j, r) for j, r in np.argwhere(problem.allowed).tolist()}
    end = _end(problem, spans, int(longest_gaps(gaps).max()))
    due = np.minimum(problem.costs.deadlines, end).tolist()
    if most is None:
        most = sum(max(max(base, slope * end + base) for slope, base in own) for own in lines)
    for flight, own in enumerate(lines):
        due[flight] = min([due[flight], *((most - b) // a for a, b in own if a > 0)])
    ready = np.full_like(problem.on_time, BARRED)
    for (j, r), own in list(spans.items()):
        spans[j, r] = [(first, min(last, due[j])) for first, last in own if first <= due[j]]
        ready[j, r] = spans[j, r][0][0] if spans[j, r] else BARRED
    return Delay(
        problem=problem,
        ready=ready,
        allowed=ready < BARRED,
        due=np.array(due, dtype=np.int64),
        gaps=gaps,
        least=0,
        most=most,
        lines=lines,
        spans=spans,
    )


def _lines(problem: Problem) -> list[list[Line]]:
    costs = problem.costs
    targets = costs.targets.tolist()
    terms = zip(targets, costs.early_rates.tolist(), costs.rates.tolist(), strict=True)
    lines = [[(-early, early * at), (rate, -rate * at)] for at, early, rate in terms]
    for flight, after, rise in costs.steeper:
        slope, base = lines[flight][-1]
        lines[flight].append((slope + rise, base - rise * (targets[flight] + after)))
    return lines


def _open_spans(problem: Problem, flight: int, runway: int) -> list[Span]:
    operation = problem.instance.flights[flight].operation or "arrival"
    closed = sorted(c for c in problem.closures if c.runway == runway and operation in c.operations)
    first, spans = int(problem.on_time[flight, runway]), []
    for closure in closed:
        spans.append((first, closure.start - 1))
        first = max(first, closure.end)
    return [(first, last) for first, last in (*spans, (first, problem.horizon)) if first <= last]


def _end(problem: Problem, spans: dict[tuple[int, int], list[Span]], longest: int) -> int:
    """The cheapest times of every plan end by this.

    Once all flights are ready and past their targets, none need wait for more than a separation
    and for its runway to open.
    """
    starts = [[first for first, _ in own] for own in spans.values()]
    time = max(int(problem.on_time[problem.allowed].max()), int(problem.costs.targets.max()))
    for wait in (0, *[longest] * (problem.count - 1)):
        time += wait
        opened = [time]
        for firsts, own in zip(starts, spans.values(), strict=True):
            following = bisect_right(firsts, time)
            if following < len(own) and (following == 0 or own[following - 1][1] < time):
                opened.append(firsts[following])
        time = max(opened)
    return time
