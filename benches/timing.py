"""Times that can be compared on a noisy machine."""

import time
from statistics import median


def seconds(function, clock=time.perf_counter):
    started = clock()
    function()
    return clock() - started


def alternating(*functions, rounds=7, clock=time.perf_counter):
    """The median seconds of each. They take turns, so that noise hits them alike."""
    times = [[seconds(function, clock) for function in functions] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]
