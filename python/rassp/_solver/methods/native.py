"""A batch of subproblems on its way to Rust, and its answers on their way back."""

from collections.abc import Iterator, Sequence

from rassp._model.problem import as_plan
from rassp._solver.regret.oracle import Answer, Subproblem
from rassp._util.types import Ints, Plan


def questions(subproblems: Sequence[Subproblem]) -> list[tuple[Ints, Plan, int, int, int]]:
    return [(s.ready, s.start, s.lower_bound, s.cutoff, s.tolerance) for s in subproblems]


def answers(
    replies: list[tuple[tuple[list[list[int]], list[int]], int, int]],
    interrupt: BaseException | None,
) -> Iterator[Answer]:
    for plan, makespan, lower_bound in replies:
        yield Answer(as_plan(plan), makespan, lower_bound)
    if interrupt:
        raise interrupt
