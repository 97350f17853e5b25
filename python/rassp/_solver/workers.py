"""The threads and the seeds of one solve."""

from collections.abc import Iterator

from rassp import _core
from rassp._solver.settings import Settings

MOST_USEFUL_THREADS = 8
"""A batch has at most two subproblems, each with four searches."""


def workers_for(settings: Settings) -> _core.Workers:
    return _core.Workers(min(settings.threads, MOST_USEFUL_THREADS))


def seeds_from(seed: int) -> Iterator[int]:
    """A seed for each call of an oracle."""
    while True:
        seed = (seed * 6364136223846793005 + 1442695040888963407) % 2**64
        yield seed
