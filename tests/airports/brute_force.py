"""Layouts, costs and deadlines by their definitions. Nothing here comes from the package.

A plan is a tuple of steps in order, each a flight and its runway.
"""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product

import numpy as np

from tests.brute_force import Case


@dataclass
class Airport(Case):
    """The dicts are by flight or by runway, and hold only what is given."""

    operations: list = field(default_factory=list)
    wakes: list = field(default_factory=list)
    routes: dict = field(default_factory=dict)
    arrivals_only: list = field(default_factory=list)
    departures_only: list = field(default_factory=list)
    frozen_order: list = field(default_factory=list)

    takes: dict = field(default_factory=dict)
    taken_wakes: dict = field(default_factory=dict)
    between: list = field(default_factory=list)
    """The leader's runway, the follower's, whether both ways, and gaps by the two operations."""
    same_route: int = 0
    closed: dict = field(default_factory=dict)
    changes: dict = field(default_factory=dict)
    """By time, what each runway takes from then on."""

    rates: dict = field(default_factory=dict)
    steeper: dict = field(default_factory=dict)
    early_rates: dict = field(default_factory=dict)
    targets: dict = field(default_factory=dict)
    deadlines: dict = field(default_factory=dict)
    slots: dict = field(default_factory=dict)
    max_wait: int | None = None
    extensions: dict = field(default_factory=dict)

    # Where and in which order flights may go.

    def mode_takes(self, flight, runway, time):
        mode = self.takes.get(runway, "both")
        for at in sorted(self.changes):
            mode = self.changes[at].get(runway, mode) if at <= time else mode
        return mode in ("both", self.operations[flight] + "s")

    def runways_of(self, flight):
        refusing = (
            self.departures_only if self.operations[flight] == "arrival" else self.arrivals_only
        )
        frozen_on = [r for r, sequence in enumerate(self.frozen) if flight in sequence]
        return [
            runway
            for runway in frozen_on or sorted(set(super().runways_of(flight)))
            if runway not in refusing
            and self.wakes[flight] in self.taken_wakes.get(runway, self.wakes)
            and any(self.mode_takes(flight, runway, at) for at in (-math.inf, *self.changes))
        ]

    @cached_property
    def steps(self):
        return [(j, runway) for j in range(self.n) for runway in self.runways_of(j)]

    @cached_property
    def soonest(self):
        return [min(self.earliest[j][r] for r in self.runways_of(j)) for j in range(self.n)]

    def separation_of(self, leader, follower):
        (i, one), (j, other) = leader, follower
        gaps = [self.separation[i][j] if one == other else 0]
        operations = self.operations[i], self.operations[j]
        for first, second, both_ways, table in self.between:
            if (first, second) == (one, other) or (both_ways and (second, first) == (one, other)):
                gap = table.get(operations, 0)
                gaps.append(self.separation[i][j] if gap == "wake" else gap)
        if set(operations) == {"departure"} and self.routes.get(i, i) == self.routes.get(j, j):
            gaps.append(self.same_route)
        return max(gaps)

    @cached_property
    def gaps(self):
        """The separation of each related pair of steps."""
        return {
            (a, b): self.separation_of(a, b)
            for a, b in product(self.steps, repeat=2)
            if a[0] != b[0]
            and (a[1] == b[1] or self.separation_of(a, b) or self.separation_of(b, a))
        }

    def may_lead(self, leader, follower):
        """Whether the rules let one related step be anywhere before another."""
        (i, one), (j, other) = leader, follower
        if j in self.frozen_order and i not in self.frozen_order[: self.frozen_order.index(j)]:
            return False
        if one != other:
            return True
        fixed = list(self.frozen[one]) if self.frozen else []
        if i in fixed or j in fixed:
            return j not in fixed or i in fixed[: fixed.index(j)]
        if i in self.emergencies or j in self.emergencies:
            return i in self.emergencies
        if self.max_overtake is None:
            return True
        outside = {*self.emergencies, *(flight for each in self.frozen for flight in each)}
        queue = sorted(set(range(self.n)) - outside, key=lambda k: (self.soonest[k], k))
        return queue.index(i) - queue.index(j) <= self.max_overtake

    @cached_property
    def forbidden(self):
        repeats = {(a, b) for a, b in product(self.steps, repeat=2) if a[0] == b[0]}
        return repeats | {pair for pair in self.gaps if not self.may_lead(*pair)}

    def is_plan(self, plan):
        return (
            len(plan) == self.n
            and set(plan) <= set(self.steps)
            and self.forbidden.isdisjoint(combinations(plan, 2))
        )

    def next_steps(self, plan, steps):
        """Two unrelated neighbours can trade places to no effect, so they come in one order."""
        return [
            step
            for step in steps
            if self.forbidden.isdisjoint((before, step) for before in plan)
            and not (plan and step < plan[-1] and (plan[-1], step) not in self.gaps)
        ]

    @cached_property
    def plans(self):
        plans = [()]
        for _ in range(self.n):
            plans = [(*plan, step) for plan in plans for step in self.next_steps(plan, self.steps)]
        return plans

    # The makespan criteria.

    def times(self, plan, scenarios):
        """For each flight, its time in each scenario, with no closure or slot."""
        times = {}
        for place, (flight, runway) in enumerate(plan):
            time = scenarios[:, flight, runway]
            if runway in self.opens:
                time = np.maximum(time, self.opens[runway])
            for leader in plan[:place]:
                if (gap := self.gaps.get((leader, (flight, runway)))) is not None:
                    time = np.maximum(time, times[leader[0]] + gap)
            times[flight] = time
        return times

    # The delay criteria.

    def target(self, flight):
        return self.targets.get(flight, self.soonest[flight])

    def deadline(self, flight):
        ends = [self.deadlines.get(flight, math.inf), self.slots.get(flight, [math.inf])[-1]]
        if self.max_wait is not None:
            ends.append(self.soonest[flight] + self.max_wait)
        return min(ends) + self.extensions.get(flight, 0)

    def cost_of(self, flight, time):
        delay = time - self.target(flight)
        if delay < 0:
            return -delay * Fraction(self.early_rates.get(flight, 0))
        pieces = [(0, self.rates.get(flight, 1)), *self.steeper.get(flight, ())]
        ends = [start for start, _ in pieces[1:]] + [math.inf]
        return sum(
            max(min(delay, end) - start, 0) * Fraction(rate)
            for (start, rate), end in zip(pieces, ends, strict=True)
        )

    def is_open(self, flight, runway, time):
        closed = any(start <= time < end for start, end in self.closed.get(runway, ()))
        return not closed and self.mode_takes(flight, runway, time)

    def first_time(self, step, timed):
        """When `step` is ready, and separated from the steps in `timed`."""
        flight, runway = step
        return max(
            self.earliest[flight][runway],
            self.opens.get(runway, -math.inf),
            self.slots.get(flight, [-math.inf])[0],
            *(t + self.gaps[each, step] for each, t in timed.items() if (each, step) in self.gaps),
        )

    def useful_times(self, step, first):
        """The times to try, with their costs. Holding a flight that no longer gains helps none."""
        flight, runway = step
        gains_until = self.target(flight) if flight in self.early_rates else first
        reopenings = [*self.changes, *(end for _, end in self.closed.get(runway, ()))]
        times = {first, *range(first, gains_until + 1), *(t for t in reopenings if t > first)}
        times = sorted(t for t in times if t <= self.deadline(flight) and self.is_open(*step, t))
        useful = times[: sum(time < gains_until for time in times) + 1]
        return sorted((self.cost_of(flight, time), time) for time in useful)

    def least_cost(self, flights=None, plan=None):
        """Over all plans of `flights`, or all timings of `plan`. None if deadlines forbid all."""
        flights = range(self.n) if flights is None else flights
        steps, known = [step for step in self.steps if step[0] in flights], {}

        def least(timed, cost, best):
            if len(timed) == len(flights):
                return cost
            for step in [plan[len(timed)]] if plan else self.next_steps(list(timed), steps):
                if (key := (step, self.first_time(step, timed))) not in known:
                    known[key] = self.useful_times(*key)
                for own, time in known[key]:
                    if best is None or cost + own < best:
                        best = least(timed | {step: time}, cost + own, best)
            return best

        return least({}, 0, None)

    def is_schedule(self, plan, times):
        timed = {}
        for flight, runway in plan:
            time = times[flight]
            if not self.first_time((flight, runway), timed) <= time <= self.deadline(flight):
                return False
            timed[flight, runway] = time
        return self.is_plan(plan) and all(self.is_open(*step, t) for step, t in timed.items())
