"""`rassp.study`: does the runs that a folder lacks, and reports on all that it holds."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from importlib.metadata import version
from pathlib import Path

from rassp._reporting.plots.canvas import check_plot_path
from rassp._solver.settings import Method
from rassp._study.design import checked_design
from rassp._study.figures import draw_figures
from rassp._study.folder import claim, made_folder
from rassp._study.jobs import Job, Outcome, Run, SweepRun
from rassp._study.ledger import Ledger
from rassp._study.measures import Findings
from rassp._study.report import report
from rassp._util.execute import check_executor, execute
from rassp._util.files import FilePath, write_text


def study(
    out: FilePath,
    *,
    quick: bool = False,
    methods: Sequence[Method] | None = None,
    ids: Sequence[int] | None = None,
    runs: int | None = None,
    seed: int = 0,
    time_limit: float | None = 60,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Path:
    """Runs the paper's experiment into the folder `out`, and returns the path of its report.

    `methods` holds names, or functions as `solve` takes them. Runs that the folder already holds
    are kept. Without an `executor` they are done here, one after another. `progress` is called
    with the number of runs done and the number in all.
    """
    design = checked_design(quick, methods, ids, runs, seed, time_limit)
    check_executor(executor)
    folder = made_folder(out)
    check_plot_path(folder / "intervals.png")
    claim(folder, {"rassp version": version("rassp"), **design.settings()})
    solves, sweeps = Ledger(folder / "runs.csv", Run), Ledger(folder / "sweeps.csv", SweepRun)
    jobs = list(design.jobs())
    missing = {job.key: job for job in jobs if job.key not in solves and job.key not in sweeps}

    def tell() -> None:
        if progress is not None:
            progress(len(jobs) - len(missing), len(jobs))

    def keep(outcome: Outcome) -> None:
        if isinstance(outcome, Run):
            solves.add(outcome)
        else:
            sweeps.add(outcome)
        missing.pop(outcome.key, None)

    tell()
    execute(_perform, list(missing.values()), executor, keep, tell)
    solves.tidy()
    sweeps.tidy()
    findings = Findings(solves.rows.values(), sweeps.rows.values())
    write_text(folder / "report.md", report(findings, design))
    draw_figures(findings, folder)
    return folder / "report.md"


def _perform(job: Job) -> Outcome:
    return job.perform()
