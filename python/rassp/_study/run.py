"""`rassp.study`: does the runs that a folder lacks, and reports on all that it holds."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from pathlib import Path

from rassp._core import __version__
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
    """Repeats the study of Ng, Lee, Chan and Qin (2017) on instances of the same recipe.

    Each run is written as it finishes, and runs that the folder already holds are kept.
    Every instance also gets the baselines `exact`, `fcfs`, `nominal` and `runway`.
    It needs matplotlib.

    Args:
        out: The folder for the runs, the report and its figures. It is made if need be.
        quick: Takes three small ids and two runs, unless `ids` and `runs` say otherwise.
        methods: Names, or functions as `solve` takes them. `milp` and the five heuristics unless
            given. `eabc` brings the sweeps of its parameters.
        ids: The instances, as `generate` takes them; all 20 unless given. Each runs with a
            `beta` of 60 and of 120.
        runs: The runs of each heuristic on an instance. 10 unless given.
        seed: Decides the instances, and every run's own seed.
        time_limit: Seconds for each run but those of `milp`, or None for no limit.
        executor: Does the runs. Without one they are done here, one after another.
        progress: Called with the number of runs done and the number in all.

    Returns:
        The path of `report.md` in `out`.

    Raises:
        InputError: If an argument is wrong, or `out` holds a study with other settings.

    Examples:
        >>> import tempfile
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     report = rassp.study(folder, ids=[1001], methods=["gls"], runs=1)
        ...     runs = report.with_name("runs.csv").read_text().splitlines()[1:]
        >>> report.name, len(runs)
        ('report.md', 10)
    """
    design = checked_design(quick, methods, ids, runs, seed, time_limit)
    check_executor(executor)
    folder = made_folder(out)
    check_plot_path(folder / "intervals.png")
    claim(folder, {"rassp version": __version__, **design.settings()})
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
