"""The definitions, computed by trying everything. Nothing here comes from the package."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations, combinations_with_replacement, permutations, product

import numpy as np


@dataclass
class Case:
    """Plain lists; the rules mean what `rassp.Rules` says they do."""

    earliest: list
    latest: list
    separation: list
    usable: dict = field(default_factory=dict)
    opens: dict = field(default_factory=dict)
    max_overtake: int | None = None
    frozen: list = field(default_factory=list)
    emergencies: list = field(default_factory=list)

    @property
    def n(self):
        return len(self.earliest)

    @property
    def m(self):
        return len(self.earliest[0])

    def runways_of(self, flight):
        return self.usable.get(flight, range(self.m))

    def obeys_rules(self, plan):
        frozen = {flight for sequence in self.frozen for flight in sequence}
        queue = [j for j in range(self.n) if j not in frozen and j not in self.emergencies]
        queue.sort(key=lambda j: min(self.earliest[j][r] for r in self.runways_of(j)))
        for runway, sequence in enumerate(plan):
            fixed = list(self.frozen[runway]) if runway < len(self.frozen) else []
            if list(sequence[: len(fixed)]) != fixed:
                return False
            if any(runway not in self.runways_of(j) for j in sequence):
                return False
            for ahead, behind in combinations(sequence[len(fixed) :], 2):
                if behind in self.emergencies and ahead not in self.emergencies:
                    return False
                limited = self.max_overtake is not None and ahead in queue and behind in queue
                if limited and queue.index(ahead) - queue.index(behind) > self.max_overtake:
                    return False
        return True

    @cached_property
    def plans(self):
        plans = []
        for order in permutations(range(self.n)):
            for cuts in combinations_with_replacement(range(self.n + 1), self.m - 1):
                ends = (0, *cuts, self.n)
                plans.append(tuple(order[ends[r] : ends[r + 1]] for r in range(self.m)))
        return [plan for plan in plans if self.obeys_rules(plan)]

    def corners(self, model):
        """Scenarios by flights by runways, with every delay at an end or a kink of its range."""
        rows = []
        for first, last in zip(self.earliest, self.latest, strict=True):
            windows = list(zip(first, last, strict=True))
            if model == "independent":
                rows.append(list(product(*[sorted({a, b}) for a, b in windows])))
            else:
                delays = sorted({0, *(b - a for a, b in windows)})
                rows.append([[min(a + delay, b) for a, b in windows] for delay in delays])
        return np.array(list(product(*rows)))

    def times(self, plan, scenarios):
        """For each flight, its time in each scenario."""
        times = {}
        for runway, sequence in enumerate(plan):
            for position, flight in enumerate(sequence):
                time = scenarios[:, flight, runway]
                if runway in self.opens:
                    time = np.maximum(time, self.opens[runway])
                for leader in sequence[:position]:
                    time = np.maximum(time, times[leader] + self.separation[leader][flight])
                times[flight] = time
        return times

    def makespans(self, plan, scenarios):
        return np.max(list(self.times(plan, np.array(scenarios)).values()), axis=0)

    def least_makespan(self, scenario):
        return min(self.makespans(plan, [scenario])[0] for plan in self.plans)

    def regrets(self, model):
        """Every plan's regret."""
        scenarios = self.corners(model)
        makespans = np.array([self.makespans(plan, scenarios) for plan in self.plans])
        worst = (makespans - makespans.min(axis=0)).max(axis=1)
        return dict(zip(self.plans, worst.tolist(), strict=True))
