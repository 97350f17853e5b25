from collections.abc import Sequence
from typing import Final, TypeAlias, final

from rassp._util.types import Ints

__all__ = [
    "BARRED",
    "Problem",
    "Windows",
    "Workers",
    "break_ties",
    "replay",
    "run_colonies",
    "run_exact",
]

_Sequences: TypeAlias = Sequence[Sequence[int]]
_Question: TypeAlias = tuple[Ints, _Sequences, int, int]
_Reply: TypeAlias = tuple[list[list[int]], int, int]

BARRED: Final[int]

@final
class Problem:
    def __new__(cls, classes: Ints, table: Ints, precedence: Ints, runways: int) -> Problem: ...
    def one_late(self, windows: Windows, plan: _Sequences) -> tuple[Ints, Ints, Ints]: ...
    def times(self, plan: _Sequences, ready: Ints) -> Ints: ...
    def first_come_first_served(self, ready: Ints, order: Ints) -> list[list[int]]: ...
    def counting_bound(self, ready: Ints) -> int: ...
    def mean_waiting(self, windows: Windows, plan: _Sequences) -> list[float]: ...

@final
class Windows:
    def __new__(
        cls, problem: Problem, earliest: Ints, latest: Ints, opens: Ints, shared: bool
    ) -> Windows: ...

@final
class Workers:
    def __new__(cls, threads: int) -> Workers: ...

def run_colonies(
    problem: Problem,
    questions: Sequence[_Question],
    colony: tuple[str, int, int, int],
    seed: int,
    workers: Workers,
    seconds: float,
) -> tuple[list[_Reply], BaseException | None]: ...
def run_exact(
    problem: Problem,
    questions: Sequence[_Question],
    search: tuple[int, bool],
    seed: int,
    workers: Workers,
    seconds: float,
) -> tuple[list[_Reply], BaseException | None]: ...
def break_ties(
    problem: Problem,
    windows: Windows,
    task: tuple[Ints, _Sequences, Ints, _Sequences | None],
    seed: int,
    workers: Workers,
    seconds: float,
) -> tuple[list[list[int]], BaseException | None]: ...
def replay(
    problem: Problem,
    windows: Windows,
    plans: Sequence[_Sequences],
    count: int,
    seed: int,
    workers: Workers,
) -> tuple[tuple[list[int], list[float]], BaseException | None]: ...
