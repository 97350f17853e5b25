"""The report's tables, in Markdown."""

from collections.abc import Iterable, Sequence

from rassp._study.jobs import Run
from rassp._study.measures import Findings, Name, Spread
from rassp._study.published import PUBLISHED, Published

NONE = "-"


def summary(findings: Findings) -> str:
    """Our means over the instances, each beside the published one."""
    header = ["method", "instances", "over RC*, s", "RPI, %", "published"]
    header += ["#best of 10", "published", "CPU, s", "published"]
    rows = []
    for method in ("exact", "milp", "fcfs", *findings.repeated):
        scores = findings.scores(method).values()
        if not scores:
            continue
        published = PUBLISHED.get(method, Published())
        excess, rpi, cpu = (findings.over_instances(method, m) for m in ("excess", "rpi", "cpu"))
        best = 10 * sum(score.best / score.runs for score in scores) / len(scores)
        figures = [_mean(excess), _interval(rpi), published.rpi, best, published.best]
        rows.append([f"`{method}`", len(scores), *figures, _mean(cpu), published.cpu])
    return table(header, rows)


def exact_results(findings: Findings) -> str:
    milp = findings.single("milp")
    header = ["instance", "flights", "runways", "RC*", "lower bound", "gap, %", "CPU, s"]
    header += ["`milp` regret", "its lower bound", "its gap, %", "its CPU, s"] if milp else []
    rows = []
    for name, run in findings.single("exact").items():
        row = [label(name), run.flights, run.runways, *_bounds(run)]
        rows.append(row + (_bounds(milp[name]) if name in milp else [None] * 4 if milp else []))
    return table(header, rows)


def by_instance(findings: Findings, methods: Sequence[str], measure: str) -> str:
    """One measure of each method on each instance, and its mean."""
    scores = [findings.scores(method) for method in methods]
    rows: list[list[object]] = [
        [label(name), run.regret, *(getattr(s.get(name), measure, None) for s in scores)]
        for name, run in findings.single("exact").items()
    ]
    rows.append(["mean", "", *(_mean(findings.over_instances(m, measure)) for m in methods)])
    return table(["instance", "RC*", *(f"`{method}`" for method in methods)], rows)


def intervals(findings: Findings) -> str:
    header = ["method", "instances", "least", "most", "mean and interval", "deviation"]
    header += ["published deviation", "over RC*, s"]
    rows = []
    for method in findings.repeated:
        rpi = findings.over_instances(method, "rpi")
        ours = (
            [rpi.count, rpi.least, rpi.most, _interval(rpi), rpi.deviation] if rpi else [None] * 5
        )
        excess = _interval(findings.over_instances(method, "excess"))
        rows.append([f"`{method}`", *ours, PUBLISHED.get(method, Published()).deviation, excess])
    return table(header, rows)


def understatement(findings: Findings) -> str:
    exact, missed = findings.single("exact"), findings.understated()
    rows = [
        [label(name), run.runway_regret, run.regret, missed.get(name), exact[name].regret]
        for name, run in findings.single("runway").items()
    ]
    return table(["instance", "their figure", "true regret", "understated by", "RC*"], rows)


def gains(findings: Findings) -> str:
    header = ["instance", "regret, nominal", "regret, robust", "makespan, nominal"]
    nominal = findings.single("nominal")
    rows = [
        [label(name), nominal[name].regret, run.regret, nominal[name].makespan, run.makespan]
        for name, run in findings.single("exact").items()
    ]
    return table([*header, "makespan, robust"], rows)


def sweep(findings: Findings, parameter: str) -> str:
    gaps = findings.sweep(parameter)
    rows = [[f"{value:g}", gap.count, _interval(gap)] for value, gap in gaps.items()]
    return table([parameter, "runs", "gap, %"], rows)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    titles = [title.replace("*", r"\*") for title in header]
    lines = [titles, ["---", *["--:"] * (len(header) - 1)], *(map(_cell, row) for row in rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def label(name: Name) -> str:
    return f"{name[0]}-{name[1]}"


def _bounds(run: Run) -> list[object]:
    gap = 100 * (run.regret - run.lower_bound) / run.regret if run.regret else 0.0
    return [run.regret, run.lower_bound, "optimal" if run.status == "optimal" else gap, run.cpu_s]


def _mean(values: Spread | None) -> float | None:
    return None if values is None else values.mean


def _interval(values: Spread | None) -> float | str | None:
    if values is None or values.margin is None:
        return _mean(values)
    return f"{values.mean:.2f} ± {values.margin:.2f}"


def _cell(value: object) -> str:
    return NONE if value is None else f"{value:.2f}" if isinstance(value, float) else str(value)
