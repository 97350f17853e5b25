"""Times that can be compared on a noisy machine."""

import time
from statistics import median


def seconds(function):
    started = time.perf_counter()
    function()
    return time.perf_counter() - started


def alternating(*functions, rounds=7):
    """The median seconds of each. They take turns, so that noise hits them alike."""
    times = [[seconds(function) for function in functions] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]
