"""What the oracles in Rust share: threads, seeds and the way back from a batch."""

from collections.abc import Iterator, Sequence

from rassp import _core
from rassp._model.problem import as_plan
from rassp._solver.regret.oracle import Answer, Subproblem
from rassp._solver.settings import Settings
from rassp._util.types import Ints, Plan

MOST_USEFUL_THREADS = 8
"""A batch has at most two subproblems, each with four searches."""


def workers_for(settings: Settings) -> _core.Workers:
    return _core.Workers(min(settings.threads, MOST_USEFUL_THREADS))


def seeds_from(seed: int) -> Iterator[int]:
    """A seed for each call of an oracle."""
    while True:
        seed = (seed * 6364136223846793005 + 1442695040888963407) % 2**64
        yield seed


def questions(subproblems: Sequence[Subproblem]) -> list[tuple[Ints, Plan, int, int]]:
    return [(s.ready, s.start, s.lower_bound, s.cutoff) for s in subproblems]


def answers(
    replies: list[tuple[list[list[int]], int, int]], interrupt: BaseException | None
) -> Iterator[Answer]:
    for plan, makespan, lower_bound in replies:
        yield Answer(as_plan(plan), makespan, lower_bound)
    if interrupt:
        raise interrupt
