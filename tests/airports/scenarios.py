"""A plan's cost when flights are late, by the definitions. Nothing here comes from the package."""

from fractions import Fraction

import numpy as np


class Sampled:
    """An airport with ready times: scenarios by flights by runways.

    A flight whose runway has stopped taking it for good waits until after `horizon`.
    """

    def __init__(self, case, scenarios, horizon):
        self.case, self.horizon = case, horizon
        # The last has all on time.
        self.ready = np.concatenate([scenarios, [case.earliest]])
        self._known = {(): {}}

    def times(self, plan):
        """For each step, its time in each scenario."""
        if plan not in self._known:
            case, step, timed = self.case, plan[-1], self.times(plan[:-1])
            flight, runway = step
            first = max(
                case.opens.get(runway, -(2**62)),
                case.slots.get(flight, [-(2**62)])[0],
                case.targets.get(flight, -(2**62)),
            )
            time = np.maximum(self.ready[:, flight, runway], first)
            for leader in timed:
                if (leader, step) in case.gaps:
                    time = np.maximum(time, timed[leader] + case.gaps[leader, step])
            if case.closed or case.changes:
                opened = {t: self._next_open(step, t) for t in set(time.tolist())}
                time = np.array([opened[t] for t in time.tolist()])
            self._known[plan] = timed | {step: time}
        return self._known[plan]

    def _next_open(self, step, time):
        case = self.case
        ends = [time, *case.changes, *(end for _, end in case.closed.get(step[1], ()))]
        times = [end for end in ends if end >= time and case.is_open(*step, end)]
        return min(times, default=max(time, self.horizon + 1))

    def meets_deadlines(self, plan):
        case = self.case
        return all(
            times[-1] <= case.deadline(step[0]) and case.is_open(*step, times[-1])
            for step, times in self.times(plan).items()
        )

    def delays(self, flight, times):
        case = self.case
        soonest = self.ready[:, flight, case.runways_of(flight)].min(axis=1)
        return (times - case.targets.get(flight, soonest))[:-1]

    def cost_of(self, flight, times):
        """The mean over the scenarios."""
        delays, rate, total = self.delays(flight, times), 0, 0
        pieces = [(0, self.case.rates.get(flight, 1)), *self.case.steeper.get(flight, ())]
        for after, steeper in pieces:
            total += (Fraction(steeper) - rate) * int(np.maximum(delays - after, 0).sum())
            rate = Fraction(steeper)
        return total / len(delays)

    def cost(self, plan):
        return sum(self.cost_of(step[0], times) for step, times in self.times(plan).items())

    def least_cost(self):
        """None if no plan meets the deadlines."""

        def least(plan, cost, best):
            if not self.meets_deadlines(plan) or (best is not None and cost >= best):
                return best
            if len(plan) == self.case.n:
                return cost
            for step in self.case.next_steps(plan, self.case.steps):
                longer = (*plan, step)
                best = least(longer, cost + self.cost_of(step[0], self.times(longer)[step]), best)
            return best

        return least((), 0, None)
