"""`solve`: find a plan."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Unpack

from rassp._model.instance import Instance
from rassp._model.result import Progress, Result
from rassp._operations.planning import planned
from rassp._solver.settings import Colony, Method, WorstCaseRule, checked_settings
from rassp._util.durations import Duration
from rassp._util.types import CriterionName, DelayModel

if TYPE_CHECKING:
    from rassp._io.options import ReadOptions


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
    **read_options: "Unpack[ReadOptions]",
) -> Result:
    """Find the best plan: by default, the one of least worst-case regret.

    Args:
        instance: An `Instance`, or anything that `read` takes, with its options as keywords.
        method: `auto`, `exact`, `milp`, `eabc`, `habc`, `mabc`, `abc`, `gls`, `fcfs`, or your own
            function from a `Task` to sequences.
        criterion: What to minimise: `regret`, the cost of `delay` with everyone on time, its mean
            over sampled delays (`expected-delay`), or the makespan with everyone on time
            (`nominal`) or late (`absolute`).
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
        **read_options: Those of `read`. An `Instance` takes the ones for costs and rules.

    Returns:
        The plan, with its `objective`, a true `lower_bound`, and whether it is proven `optimal`.

    Raises:
        InputError: For input that cannot be used.
        Infeasible: If it is proven that no plan meets the deadlines. It is an `InputError`.
        Interrupted: On Ctrl-C. It is a `KeyboardInterrupt` whose `result` is the best so far.

    Examples:
        >>> three = rassp.Instance([0, 0, 30], [30, 30, 60], [[60]], runways=2, classes=[0, 0, 0])
        >>> result = rassp.solve(three)
        >>> result.regret, result.status
        (30, 'optimal')
        >>> rassp.solve(three, criterion="delay").objective
        30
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
    if not isinstance(instance, Instance) or read_options:
        from rassp._io import read

        instance = read(instance, criterion=criterion, **read_options)
    return planned(instance, settings)
