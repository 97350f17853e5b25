"""The paper's measures, worked out from the runs."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import fmean, stdev

from rassp._study.design import RIVALS
from rassp._study.jobs import BASELINES, Run, SweepRun

Name = tuple[int, int]
"""An instance's id and beta."""


@dataclass(frozen=True)
class Spread:
    """A mean with its 95% interval, which takes two values or more."""

    mean: float
    least: float
    most: float
    deviation: float | None
    margin: float | None
    count: int


def spread(values: Iterable[float | None]) -> Spread | None:
    known = [value for value in values if value is not None]
    if not known:
        return None
    deviation = stdev(known) if len(known) > 1 else None
    margin = None if deviation is None else 1.96 * deviation / math.sqrt(len(known))
    return Spread(fmean(known), min(known), max(known), deviation, margin, len(known))


@dataclass(frozen=True)
class Score:
    """One method on one instance, against RC*, the regret of the exact method's plan."""

    arc: float
    excess: float
    rpi: float | None
    best: int
    runs: int
    iterations: float
    cpu: float


def score(runs: list[Run], reference: int) -> Score:
    arc = fmean(run.regret for run in runs)
    return Score(
        arc=arc,
        excess=arc - reference,
        rpi=100 * (arc - reference) / reference if reference else None,
        best=sum(run.regret <= reference for run in runs),
        runs=len(runs),
        iterations=fmean(run.iterations for run in runs),
        cpu=fmean(run.cpu_s for run in runs),
    )


class Findings:
    """Every run in a study's folder, on the instances whose baselines are all there."""

    def __init__(self, runs: Iterable[Run], sweeps: Iterable[SweepRun]) -> None:
        self._runs: dict[str, dict[Name, list[Run]]] = {}
        for run in runs:
            self._runs.setdefault(run.method, {}).setdefault((run.id, run.beta), []).append(run)
        self.instances = sorted(set.intersection(*(set(self._runs[m]) for m in BASELINES)))
        self.sweeps = [run for run in sweeps if (run.id, run.beta) in self.instances]
        others = sorted(self._runs.keys() - {*BASELINES, "milp", *RIVALS})
        self.repeated = [method for method in (*RIVALS, *others) if self.runs(method)]
        """The methods that run several times on an instance."""

    def runs(self, method: str) -> dict[Name, list[Run]]:
        runs = self._runs.get(method, {})
        return {name: runs[name] for name in self.instances if name in runs}

    def single(self, method: str) -> dict[Name, Run]:
        return {name: runs[0] for name, runs in self.runs(method).items()}

    def scores(self, method: str) -> dict[Name, Score]:
        exact = self.single("exact")
        return {name: score(runs, exact[name].regret) for name, runs in self.runs(method).items()}

    def over_instances(self, method: str, measure: str) -> Spread | None:
        return spread(getattr(score, measure) for score in self.scores(method).values())

    def understated(self) -> dict[Name, int]:
        """By how much the paper's scenarios miss a regret that their plan is shown to have."""
        return {
            name: max(0, run.regret_at_least - run.runway_regret)
            for name, run in self.single("runway").items()
            if run.runway_regret is not None
        }

    def sweep(self, parameter: str) -> dict[float, Spread]:
        """For each value, the percentage by which its makespans pass the nominal optimum."""
        nominal = self.single("nominal")
        gaps: dict[float, list[float]] = {}
        for run in self.sweeps:
            if run.parameter == parameter:
                best = nominal[run.id, run.beta].makespan
                gaps.setdefault(run.value, []).append(100 * (run.makespan - best) / best)
        return {value: found for value in sorted(gaps) if (found := spread(gaps[value]))}
