"""The two entry points: find a plan, and evaluate one."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

from rassp._model.instance import Instance
from rassp._model.result import Progress, Result
from rassp._solver import planner
from rassp._solver.settings import Colony, Method, WorstCaseRule, checked_settings
from rassp._util.durations import Duration
from rassp._util.errors import InputError
from rassp._util.types import CriterionName, DelayModel


def solve(
    instance: object,
    method: Method = "auto",
    criterion: CriterionName = "regret",
    delay_model: DelayModel = "shared",
    time_limit: Duration | None = 60,
    seed: int = 0,
    threads: int | None = None,
    *,
    worst_case: WorstCaseRule = "flight",
    tie_break: bool | None = None,
    fair: bool = False,
    slack: Duration = 0,
    window: Duration | None = None,
    colony: Colony | None = None,
    progress: Callable[[Progress], object] | None = None,
    **read_options: Any,
) -> Result:
    """Find the plan of least worst-case regret.

    Args:
        instance: An `Instance`, or anything that `read` takes, with its options as keywords.
        method: `auto`, `exact`, `milp`, `eabc`, `habc`, `mabc`, `abc`, `gls`, `fcfs`, or your own
            function from a `Task` to sequences.
        criterion: What to minimise: `regret`, the makespan with everyone on time (`nominal`), or
            with everyone late (`absolute`).
        delay_model: Whether a flight has one delay (`shared`) or one a runway (`independent`).
        time_limit: Seconds from this call, a length such as `"5m"`, or None. The result's bounds
            are true either way.
        seed: A seed gives the same plan on any number of threads, unless time runs out.
        threads: All cores unless given.
        worst_case: `runway` plans against the scenarios of Ng et al., which can miss the worst.
        tie_break: Whether to lessen waiting at equal regret. On unless the method is `fcfs` or the
            worst case is `runway`.
        fair: Make the tie-break even out waiting between airlines.
        slack: How much regret the tie-break may give up, such as `"30s"`.
        window: Plan window after window of this length, such as `"1h"`.
        colony: The budget of a heuristic.
        progress: Called whenever a bound moves.

    Raises:
        InputError: For input that cannot be used.
        Interrupted: On Ctrl-C. It is a `KeyboardInterrupt` whose `result` is the best so far.
    """
    settings = checked_settings(
        method=method,
        criterion=criterion,
        delay_model=delay_model,
        time_limit=time_limit,
        seed=seed,
        threads=threads,
        worst_case=worst_case,
        tie_break=tie_break,
        fair=fair,
        slack=slack,
        window=window,
        colony=colony,
        progress=progress,
    )
    if not isinstance(instance, Instance):
        from rassp._io import read

        instance = read(instance, **read_options)
    elif read_options:
        from rassp._io.options import checked_options

        checked_options(read_options)  # Names a misspelt option as such.
        raise InputError(
            f"solve takes no {', '.join(read_options)} with an Instance: "
            "options for reading apply only to a file or a data frame"
        )
    if settings.window is None:
        return planner.plan(instance, settings)
    from rassp._operations.windows import plan_windows

    return plan_windows(instance, settings)


def evaluate(
    instance: Instance,
    sequences: Sequence[Sequence[int]],
    delay_model: DelayModel = "shared",
    time_limit: Duration | None = 60,
    threads: int | None = None,
    *,
    order: Sequence[int] | None = None,
    criterion: CriterionName = "regret",
) -> Result:
    """Evaluate a plan of your own: for each runway, its flights' indices in order.

    The plan's regret lies from `worst_case.regret` to `regret`, which meet unless time runs out.
    No better plan is looked for, so `lower_bound` is 0.
    """
    settings = checked_settings(
        criterion=criterion, delay_model=delay_model, time_limit=time_limit, threads=threads
    )
    if not isinstance(instance, Instance):
        raise InputError(f"evaluate takes an Instance, not {instance!r}: get one from rassp.read")
    return planner.evaluate(instance, sequences, replace(settings, method="given"), order)
