"""The result for a whole list: planned, as given, or first come, first served."""

from dataclasses import replace
from typing import Any

from rassp._model.criteria import REGRET
from rassp._model.instance import Instance, with_notices
from rassp._model.problem import Problem
from rassp._model.result import Interrupted, Result
from rassp._solver import planner
from rassp._solver.refusals import suited, timed_rules
from rassp._solver.settings import Settings, checked_settings
from rassp._util.errors import InputError
from rassp._util.types import Plan

_ASIDE_SHARE = 0.2
"""Of the time limit, for a figure that is only shown beside the one asked for."""


def planned(instance: Instance, settings: Settings, previous: Plan | None = None) -> Result:
    if settings.window is None:
        return planner.plan(instance, settings, previous)
    from rassp._operations.windows import plan_windows

    return plan_windows(instance, settings, previous)


def evaluated(instance: Instance, sequences: object, order: object, settings: Settings) -> Result:
    """A given plan under the criterion, and with its regret wherever that is true."""
    result = planner.evaluate(instance, sequences, settings, order)
    if not settings.criterion.counts_cost:
        return result
    if rules := timed_rules(result.instance):
        notice = f"gave no regret, which would be false under {' or '.join(rules)}"
        return replace(result, instance=with_notices(result.instance, [notice]))
    brief = replace(settings, criterion=REGRET, budget=settings.budget.share(_ASIDE_SHARE))
    try:
        other = planner.evaluate(result.instance, result.sequences, brief, order)
    except Interrupted:
        raise Interrupted(result) from None
    return replace(result, regret=other.regret, worst_case=other.worst_case)


def first_come_first_served(instance: Instance, settings: Settings) -> Result:
    """That plan, judged as a plan under `settings` would be. It may miss deadlines."""
    settings = replace(settings, method="fcfs", tie_break=False, fair=False, slack=0)
    if not settings.criterion.counts_cost:
        return planned(instance, settings)
    from rassp._solver.delay.deadlines import meeting

    instance = suited(instance, settings.criterion)
    problem = Problem(instance).never_early if settings.criterion.sampled else Problem(instance)
    return planner.plan(meeting(problem, problem.first_come_first_served(), instance), settings)


def baseline(instance: Instance, settings: Settings) -> Result | None:
    """What to show beside a plan. None if that is the plan itself, or leaves a flight unserved."""
    if settings.method == "fcfs" and not settings.tie_break:
        return None
    try:
        share = settings.budget.share(_ASIDE_SHARE)
        return first_come_first_served(instance, replace(settings, budget=share))
    except InputError:
        # If the input is at fault, the plan itself will say so.
        return None


def settings_of(plan: Result, **options: Any) -> Settings:
    """The settings that a plan remembers, unless `options` give others."""
    # A window that was joined to others is longer.
    length = min((window.end - window.start for window in plan.windows), default=None)
    kept = {"criterion": plan.criterion, "delay_model": plan.delay_model, "window": length}
    return checked_settings(**kept | options)  # type: ignore[arg-type]
