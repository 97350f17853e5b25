"""Instances that keep a search busy."""

import numpy as np

import rassp


def all_different(flights, span):
    """No two flights are alike, and all are ready within `span` seconds, on three runways."""
    rng = np.random.default_rng(0)
    earliest = rng.integers(0, span, (flights, 3))
    return rassp.Instance(earliest, earliest + 100, rng.integers(40, 200, (flights, flights)))


def many_runways(flights):
    """Flights of one class on 32 runways, each with its own times, and little overtaking."""
    rng = np.random.default_rng(0)
    earliest = rng.integers(0, 5 * flights, (flights, 32))
    latest = earliest + rng.integers(0, 300, (flights, 32))
    return rassp.Instance(
        earliest, latest, [[170]], classes=[0] * flights, rules=rassp.Rules(max_overtake=20)
    )
