"""The threads and the seeds of one solve."""

from collections.abc import Iterator

from rassp import _core
from rassp._model.problem import Problem
from rassp._solver.settings import Settings

MOST_USEFUL_THREADS = 8
"""A batch has at most two subproblems, each with four searches."""

MOST_FLIGHTS_WITHOUT_THREADS = 14
"""A search of so few ends before a thread has woken, and long before Ctrl-C is missed."""

CALLING_THREAD = _core.Workers(0)


def workers_for(settings: Settings) -> _core.Workers:
    return _core.Workers(min(settings.threads, MOST_USEFUL_THREADS))


def is_tiny(problem: Problem) -> bool:
    return problem.count <= MOST_FLIGHTS_WITHOUT_THREADS and not problem.is_dependent


def seeds_from(seed: int) -> Iterator[int]:
    """A seed for each call of an oracle."""
    while True:
        seed = (seed * 6364136223846793005 + 1442695040888963407) % 2**64
        yield seed
