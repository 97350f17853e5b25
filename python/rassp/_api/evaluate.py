"""`evaluate` and `first_come_first_served`: the figures of a plan that is not searched for."""

from collections.abc import Sequence
from dataclasses import replace

from rassp._model.instance import Instance
from rassp._model.result import Result
from rassp._operations import planning
from rassp._solver.refusals import timed_rules
from rassp._solver.settings import checked_settings
from rassp._util.durations import Duration
from rassp._util.errors import InputError
from rassp._util.types import CriterionName, DelayModel


def evaluate(
    instance: Instance,
    sequences: Sequence[Sequence[int]],
    delay_model: DelayModel = "shared",
    time_limit: Duration | None = 60,
    threads: int | None = None,
    *,
    order: Sequence[int] | None = None,
    criterion: CriterionName | None = None,
) -> Result:
    """Work out the figures of a plan of your own. No better plan is looked for.

    Args:
        instance: The flights, from `read` or from a result.
        sequences: For each runway, its flights' indices in order.
        delay_model: As in `solve`.
        time_limit: As in `solve`.
        threads: As in `solve`.
        order: All flights in one order, which settles pairs on runways that affect each other.
            Without it they go as they become ready, with a notice.
        criterion: What `objective` holds. Unless given it is `regret`, or `delay` for an instance
            with deadlines, slots, closures or changes of mode, which has no regret.

    Returns:
        The plan's result. Under any criterion it has a regret if the instance allows one. That
        lies from `worst_case.regret` to `regret`, which meet unless time runs out.

    Raises:
        InputError: If the plan lacks a flight, breaks a rule or misses a deadline.

    Examples:
        >>> pair = rassp.Instance([0, 10], [0, 10], [[0, 200], [60, 0]], runways=1)
        >>> result = rassp.evaluate(pair, [[0, 1]], criterion="delay")
        >>> result.cost, result.regret
        (190, 130)
    """
    if not isinstance(instance, Instance):
        raise InputError(f"evaluate takes an Instance, not {instance!r}: get one from rassp.read")
    settings = checked_settings(
        criterion=criterion or ("delay" if timed_rules(instance) else "regret"),
        delay_model=delay_model,
        time_limit=time_limit,
        threads=threads,
    )
    return planning.evaluated(instance, sequences, order, replace(settings, method="given"))


def first_come_first_served(
    result: Result, time_limit: Duration | None = 60, threads: int | None = None
) -> Result:
    """The baseline for a plan: the same flights, served as they come, and judged in the same way.

    Args:
        result: The plan, whose criterion, delay model and window hold.
        time_limit: As in `solve`.
        threads: As in `solve`.

    Returns:
        The baseline's result. Unlike a plan it may miss deadlines: see `missed_deadlines`.

    Examples:
        >>> pair = rassp.Instance([0, 10], [0, 10], [[0, 200], [60, 0]], runways=1)
        >>> result = rassp.solve(pair, criterion="delay")
        >>> result.objective, rassp.first_come_first_served(result).objective
        (70, 190)
    """
    if not isinstance(result, Result):
        raise InputError(f"first_come_first_served takes a Result, not {type(result).__name__}")
    settings = planning.settings_of(result, time_limit=time_limit, threads=threads)
    return planning.first_come_first_served(result.instance, settings)
