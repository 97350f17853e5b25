"""The loop of `eabc` in plain Python, to measure the Rust one against.

Like that one, it drops a move that leaves a critical runway alone, and retimes only the runways
that a move changes. It times them from their start, where Rust has heads and tails cached.
"""

import random

SHAKE = 4


class PlainColony:
    def __init__(self, ready, separation, remembered, sources, limit, seed):
        self.ready, self.separation, self.remembered = ready, separation, remembered
        self.runways, self.limit, self.rng = len(ready[0]), limit, random.Random(seed)
        self.longest = max(map(max, separation))
        self.plans, self.ends, self.failures = [None] * sources, [None] * sources, [0] * sources
        self.best = float("inf")
        for source in range(sources):
            self.adopt(source, self.constructed())

    def run(self, iterations):
        sources = range(len(self.plans))
        for _ in range(iterations):
            for source in sources:
                self.try_move(source)
            weights = [1 / (1 + max(0, *ends)) for ends in self.ends]
            for source in self.rng.choices(sources, weights, k=len(sources)):
                self.try_move(source)
            for source in sources:
                if self.failures[source] > self.limit:
                    self.scout(source)
        return self.best

    def end(self, runway, sequence):
        timed, time = [], 0
        for flight in sequence:
            time = self.ready[flight][runway]
            for leader, ahead in reversed(timed):
                if ahead + self.longest <= time:
                    break
                time = max(time, ahead + self.separation[leader][flight])
            timed.append((flight, time))
        return time

    def constructed(self):
        plan, runways = [[] for _ in range(self.runways)], range(self.runways)
        for flight in sorted(range(len(self.ready)), key=lambda j: min(self.ready[j])):
            free = [r for r in runways if self.end(r, [*plan[r], flight]) == self.ready[flight][r]]
            plan[self.rng.choice(free or runways)].append(flight)
        return plan

    def adopt(self, source, plan):
        self.plans[source], self.failures[source] = plan, 0
        self.ends[source] = [self.end(runway, sequence) for runway, sequence in enumerate(plan)]
        self.best = min(self.best, max(self.ends[source]))

    def route(self, plan):
        """A flight's runway and position, and the runway that it goes to."""
        origin, position = 0, self.rng.randrange(len(self.ready))
        while position >= len(plan[origin]):
            origin, position = origin + 1, position - len(plan[origin])
        step = self.rng.randrange(1, self.runways) if self.rng.random() < 0.5 else 0
        return origin, position, (origin + step) % self.runways

    def moved(self, plan, origin, position, target):
        plan = list(plan)
        for runway in {origin, target}:
            plan[runway] = list(plan[runway])
        left, joined = plan[origin], plan[target]
        if joined and self.rng.random() < 0.5:
            other = self.rng.randrange(len(joined))
            left[position], joined[other] = joined[other], left[position]
        else:
            flight = left.pop(position)
            joined.insert(self.rng.randint(0, len(joined)), flight)
        return plan

    def try_move(self, source):
        self.failures[source] += 1
        ends = self.ends[source]
        origin, position, target = self.route(self.plans[source])
        makespan, changed = max(ends), {origin, target}
        if any(end == makespan and runway not in changed for runway, end in enumerate(ends)):
            return
        plan = self.moved(self.plans[source], origin, position, target)
        if all(self.end(runway, plan[runway]) < makespan for runway in changed):
            self.adopt(source, plan)

    def scout(self, source):
        plan = self.remembered
        if max(self.ends[source]) < max(map(max, self.ends)):
            plan = self.plans[source]
            for _ in range(SHAKE):
                plan = self.moved(plan, *self.route(plan))
        self.adopt(source, plan)
