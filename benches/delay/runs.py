"""Each solver's time, bound and cost on some instances."""

import math
import time
from functools import partial
from typing import NamedTuple

import rassp
from benches.delay.question import question

THREADS = 2
MOST_FLIGHTS_FOR_PEERS = 1000


class Run(NamedTuple):
    seconds: float
    lower_bound: float
    cost: float

    @property
    def is_proven(self):
        return self.lower_bound == self.cost


def run_rassp(instances, time_limit):
    solve = partial(rassp.solve, criterion="delay", time_limit=time_limit, threads=THREADS)
    solve(rassp.generate(flights=4))
    runs = {}
    for name, instance in instances.items():
        started = time.perf_counter()
        result = solve(instance)
        runs[name] = Run(time.perf_counter() - started, result.lower_bound, result.objective)
    return runs


def run_peer(ask, instances, time_limit):
    """Leaves out the instances that the peer's model does not cover."""
    runs = {}
    for name, instance in instances.items():
        asked, amount = question(instance)
        if asked is None or len(instance.flights) > MOST_FLIGHTS_FOR_PEERS:
            continue
        started = time.perf_counter()
        if reply := ask(asked | {"seconds": time_limit, "threads": THREADS}):
            cost = math.inf if reply[1] is None else amount(reply[1])
            runs[name] = Run(time.perf_counter() - started, amount(reply[0]), cost)
    return runs
