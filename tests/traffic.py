"""Made-up traffic for simulations, and histories to learn from."""

from datetime import datetime, timedelta

import numpy as np

import rassp

SEPARATIONS = [[96, 157], [60, 69]]
"""Heavy and large arrivals."""


def arrivals(estimates, actual=None, classes=None, runways=1, spread=0, made=None, **more):
    """Flights that may be `spread` seconds early or late."""
    count = len(estimates)
    columns = zip(estimates, actual or [None] * count, made or [None] * count, strict=True)
    flights = [
        rassp.Flight(f"F{j}", operation="arrival", estimate=time, actual=truth, made=seen)
        for j, (time, truth, seen) in enumerate(columns)
    ]
    ends = np.subtract(estimates, spread), np.add(estimates, spread)
    classes = [1] * count if classes is None else classes
    return rassp.Instance(*ends, SEPARATIONS, runways, classes=classes, flights=flights, **more)


def busy_days(days=1, flights=14, seed=0, **more):
    """A burst at noon of each day, a little beyond what one runway takes."""
    rng = np.random.default_rng(seed)
    noons = 43_200 + 86_400 * np.arange(days)
    times = (noons[:, None] + rng.integers(0, 80 * flights, (days, flights))).ravel()
    classes = rng.integers(0, 2, len(times))
    return arrivals(times.tolist(), classes=classes, spread=90, clock=rassp.Clock(), **more)


def history(errors, days=10, flights=100, seed=0):
    """Records, where `errors(rng, day)` gives a flight's error and its further columns."""
    rng, records = np.random.default_rng(seed), []
    for day in range(days):
        for number, second in enumerate(np.sort(rng.integers(0, 10_000, flights)).tolist()):
            time = datetime(2024, 3, 1, 8) + timedelta(day, second)
            error, more = errors(rng, day)
            actual = None if error is None else time + timedelta(seconds=round(error))
            record = {"id": f"AB{number}", "time": time, "operation": "arrival", "actual": actual}
            records.append(record | more)
    return records
