"""Which runs a study is made of."""

import hashlib
import inspect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from rassp._solver.settings import HEURISTICS, Method, checked_settings
from rassp._study.generate import BETAS, PAPER, paper_id
from rassp._study.jobs import BASELINES, SWEEPS, Case, Job, SolveJob, SweepJob
from rassp._util.checks import listed, one_of, whole_number
from rassp._util.errors import InputError

RIVALS = HEURISTICS[::-1]
"""In the order of the paper's tables."""
METHODS = ("milp", *RIVALS)


@dataclass(frozen=True)
class Scale:
    """What the full study and the quick one do differently."""

    ids: tuple[int, ...]
    runs: int
    milp_limit: float
    sweep_ids: tuple[int, ...]
    sweep_runs: int


FULL = Scale(tuple(PAPER), 10, 3.0, (1005, 2005, 3005, 4005), 3)
QUICK = Scale((1001, 2001, 2002), 2, 2.0, (2002,), 1)


@dataclass(frozen=True)
class Design:
    scale: Scale
    ids: tuple[int, ...]
    methods: dict[str, Method]
    runs: int
    seed: int
    time_limit: float | None

    def jobs(self) -> Iterator[Job]:
        """The baselines first and then round by round, so that a cut study has seen every case."""
        for case in self._cases(self.ids):
            for name in BASELINES:
                yield SolveJob(case, name, 0, name, self.time_limit)
            if "milp" in self.methods:
                yield SolveJob(case, "milp", 0, "milp", self.scale.milp_limit)
        repeated = {name: method for name, method in self.methods.items() if name != "milp"}
        for run in range(self.runs):
            for case in self._cases(self.ids):
                for name, method in repeated.items():
                    yield SolveJob(case, name, run, method, self.time_limit)
        if "eabc" in self.methods:
            yield from self._sweeps()

    def settings(self) -> dict[str, object]:
        """What runs must share to stand in one table. Methods, ids and runs can be added later."""
        own = {f"method {name}": _digest(m) for name, m in self.methods.items() if callable(m)}
        quick = self.scale == QUICK
        return {"quick": quick, "seed": self.seed, "time limit": self.time_limit, **own}

    def _cases(self, ids: Sequence[int]) -> list[Case]:
        return [Case(id, beta, self.seed) for id in ids for beta in BETAS]

    def _sweeps(self) -> Iterator[SweepJob]:
        for case in self._cases([id for id in self.scale.sweep_ids if id in self.ids]):
            for parameter, values in SWEEPS.items():
                for value in values:
                    for run in range(min(self.runs, self.scale.sweep_runs)):
                        yield SweepJob(case, parameter, value, run)


def checked_design(
    quick: bool,
    methods: Sequence[Method] | None,
    ids: Sequence[int] | None,
    runs: int | None,
    seed: int,
    time_limit: float | None,
) -> Design:
    scale = QUICK if quick else FULL
    chosen = scale.ids if ids is None else sorted({paper_id(id) for id in listed("ids", ids)})
    if not chosen:
        raise InputError("ids is empty: name at least one instance, such as 1001")
    checked_settings(time_limit=time_limit)
    return Design(
        scale=scale,
        ids=tuple(chosen),
        methods=_by_name(METHODS if methods is None else listed("methods", methods)),
        runs=scale.runs if runs is None else whole_number("runs", runs, 1, 1000),
        seed=whole_number("seed", seed),
        time_limit=None if time_limit is None else float(time_limit),
    )


def _by_name(methods: Sequence[Method]) -> dict[str, Method]:
    named: dict[str, Method] = {}
    built_in = (*BASELINES, *METHODS, "auto")
    for method in methods:
        if not callable(method):
            named[one_of("method", method, built_in)] = method
            continue
        name = getattr(method, "__name__", "")
        if not name.isidentifier() or name in built_in or named.get(name, method) is not method:
            raise InputError(
                f"the method {method!r} needs a name of its own for the tables: "
                "define it with def, under a name that no other method has"
            )
        named[name] = method
    return {name: method for name, method in named.items() if name not in BASELINES}


def _digest(method: Callable[..., Any]) -> str:
    """Changes when the function's own source does."""
    try:
        source = inspect.getsource(method)
    except (OSError, TypeError):
        return "source unknown"
    return f"source {hashlib.sha256(source.encode()).hexdigest()[:12]}"
