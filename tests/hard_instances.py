"""Instances that keep a search busy."""

import numpy as np

import rassp


def all_different(flights, span):
    """No two flights are alike, and all are ready within `span` seconds, on three runways."""
    rng = np.random.default_rng(0)
    earliest = rng.integers(0, span, (flights, 3))
    return rassp.Instance(earliest, earliest + 100, rng.integers(40, 200, (flights, flights)))
