from collections.abc import Callable, Sequence
from typing import Final, TypeAlias, final

from rassp._util.types import Ints

__all__ = [
    "BARRED",
    "INFEASIBLE",
    "SCENARIOS",
    "Costs",
    "Problem",
    "Sample",
    "Windows",
    "Workers",
    "__version__",
    "break_ties",
    "least_delay",
    "replay",
    "run_colonies",
    "run_exact",
    "schedule",
]

_Plan: TypeAlias = tuple[Sequence[Sequence[int]], Sequence[int]]
_Lists: TypeAlias = tuple[list[list[int]], list[int]]
_Question: TypeAlias = tuple[Ints, _Plan, int, int, int]
_Timed: TypeAlias = tuple[_Lists, list[int], int]
_Reply: TypeAlias = tuple[_Lists, int, int]

__version__: Final[str]
BARRED: Final[int]
INFEASIBLE: Final[int]
SCENARIOS: Final[int]

@final
class Problem:
    def __new__(
        cls,
        classes: Ints,
        table: Ints,
        precedence: Ints,
        runways: int,
        links: Sequence[tuple[int, int, Ints]],
        closures: Sequence[tuple[int, int, int, Sequence[bool]]],
        frozen_order: Sequence[int],
    ) -> Problem: ...
    def one_late(self, windows: Windows, plan: _Plan) -> tuple[Ints, Ints, Ints]: ...
    def times(self, plan: _Plan, ready: Ints) -> Ints: ...
    def first_come_first_served(self, ready: Ints, order: Ints) -> _Lists: ...
    def counting_bound(self, ready: Ints) -> int: ...
    def mean_waiting(self, windows: Windows, plan: _Plan) -> list[float]: ...

@final
class Costs:
    def __new__(
        cls, problem: Problem, terms: Ints, steeper: Sequence[tuple[int, int, int]]
    ) -> Costs: ...

@final
class Windows:
    def __new__(
        cls,
        problem: Problem,
        earliest: Ints,
        latest: Ints,
        not_before: Ints,
        shared: bool,
        quantiles: Sequence[Sequence[int]],
    ) -> Windows: ...
    def fitting_sample(self) -> Ints: ...

@final
class Sample:
    def __new__(
        cls, problem: Problem, costs: Costs, scenarios: Ints, not_before: Ints, on_time: Ints
    ) -> Sample: ...
    def cost(self, plan: _Plan) -> int: ...
    def improve(self, start: _Plan, work: int, seed: int, baseline: bool = False) -> _Lists: ...
    def anneal(
        self, start: _Plan, search: tuple[int, int], workers: Workers, seconds: float
    ) -> tuple[_Lists, BaseException | None]: ...
    def prove(
        self, start: _Plan, work: int, workers: Workers, seconds: float
    ) -> tuple[tuple[_Lists, int | None], BaseException | None]: ...
    def hindsight_bound(
        self, start: _Plan, work: int, workers: Workers, seconds: float
    ) -> tuple[int, BaseException | None]: ...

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
def least_delay(
    problem: Problem,
    task: tuple[Costs, Ints, _Plan],
    search: tuple[int, int],
    report: Callable[[int, int], object],
    workers: Workers,
    seconds: float,
) -> tuple[tuple[_Timed | None, int], BaseException | None]: ...
def schedule(problem: Problem, costs: Costs, ready: Ints, plan: _Plan) -> _Timed | None: ...
def break_ties(
    problem: Problem,
    windows: Windows,
    task: tuple[Ints, _Plan, Ints, _Plan | None],
    search: tuple[int, int],
    workers: Workers,
    seconds: float,
) -> tuple[_Lists, BaseException | None]: ...
def replay(
    problem: Problem,
    costs: Costs | None,
    windows: Windows,
    rivals: tuple[Sequence[_Plan], Ints | None],
    draws: tuple[int, int],
    workers: Workers,
) -> tuple[tuple[list[int], list[float], list[float]], BaseException | None]: ...
