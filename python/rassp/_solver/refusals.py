"""What a criterion or a method cannot serve, each with the way on."""

from rassp._model.criteria import Criterion
from rassp._model.flight import without_costs
from rassp._model.instance import Instance, unchecked
from rassp._model.problem import Problem
from rassp._solver.settings import HEURISTICS, Settings
from rassp._util.errors import InputError
from rassp._util.limits import MAX_FLIGHTS
from rassp._util.spelling import option
from rassp._util.wording import some


def suited(instance: Instance, criterion: Criterion) -> Instance:
    """`instance` as `criterion` sees it."""
    if instance.tentative and criterion.counts_cost:
        raise InputError("\n".join(instance.tentative))
    if instance.tentative is not None:
        kept = instance.flights if criterion.counts_cost else map(without_costs, instance.flights)
        instance = unchecked(instance, flights=tuple(kept), tentative=None)
    if not criterion.counts_cost and (rules := timed_rules(instance)):
        raise InputError(
            f"the criterion {criterion.name} cannot take {' or '.join(rules)}, under which its "
            f"regret would be false. Use {option('criterion', 'delay')} or "
            f"{option('criterion', 'expected-delay')}, or leave that out"
        )
    return instance


def timed_rules(instance: Instance) -> list[str]:
    """The rules that look at a flight's time, and so break the one-late-flight theorem."""
    flights, layout = instance.flights if instance.tentative is None else (), instance.layout
    found = {
        "deadlines (flights {})": [f.id for f in flights if f.deadline is not None],
        "slots (flights {})": [f.id for f in flights if f.slot],
    }
    if layout:
        found["closures (runway {})"] = [each.name for each in layout.runways if each.closed]
        found["changes of mode (at {})"] = [str(change.at) for change in layout.changes]
    rules = [rule.format(some(names, 3)) for rule, names in found.items() if names]
    return rules if instance.rules.max_wait is None else [option("max_wait"), *rules]


def check_method(problem: Problem, settings: Settings) -> None:
    criterion, name = settings.criterion, settings.method_name
    makespan_only = callable(settings.method) or settings.method in HEURISTICS
    way_on = f"use {option('method', 'auto')}"
    if criterion.counts_cost:
        if makespan_only or (criterion.sampled and name == "milp"):
            raise InputError(f"the method {name} cannot serve {criterion.name}: {way_on}")
        _refuse_regret_options(settings)
        return
    if makespan_only and problem.is_dependent:
        raise InputError(f"the method {name} cannot plan runways that affect each other: {way_on}")
    if problem.count > MAX_FLIGHTS:
        raise InputError(
            f"{problem.count:,} flights are past the limit of {MAX_FLIGHTS:,} in one problem: "
            f"plan window by window, with {option('window', '1h')}"
        )
    if settings.fair and problem.count and not any(f.airline for f in problem.instance.flights):
        raise InputError(
            f"{option('fair')} evens out waiting between airlines, but no flight names its airline"
        )


def _refuse_regret_options(settings: Settings) -> None:
    given = {"fair": settings.fair, "slack": settings.slack}
    given["worst_case"] = settings.worst_case != "flight"
    if names := [option(name) for name, value in given.items() if value]:
        raise InputError(
            f"the criterion {settings.criterion.name} has no regret and no tie-break: "
            f"leave out {', '.join(names)}"
        )
