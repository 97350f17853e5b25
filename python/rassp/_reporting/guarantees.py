"""What is guaranteed about a plan, in words and as a table beside first come, first served."""

from collections.abc import Iterator
from dataclasses import replace

from rassp._model.problem import Problem
from rassp._model.result import Result
from rassp._model.units import span, time_label
from rassp._reporting.blocks import Table
from rassp._reporting.plan_tables import bound_label
from rassp._util.text import clipped, counted, printable
from rassp._util.types import Plan

_ALL = {"nominal": "on time", "absolute": "at its latest"}
_PROVEN_WINDOWS = "Windows proven optimal"
_BOUNDS = {
    "regret": "No plan has less regret than",
    "nominal": "Bound on the end, all on time",
    "absolute": "Bound on the end, all latest",
}


def paragraphs(result: Result) -> list[str]:
    if not result.instance.flights:
        return ["There are no flights to plan."]
    if result.windows:
        return [_window_guarantee(result), *_joined_windows(result), _whole_day(result)]
    return [f"{_guarantee(result)} {_proof(result)}", _worst_case(result), *_runway_rule(result)]


def comparison(result: Result, fcfs: Result | None) -> Table:
    figures = [dict(_figures(result))]
    header = ["Outcome", "This plan"]
    if fcfs is not None:
        figures.append(dict(_figures(_with_bound_of(result, fcfs))))
        header.append("First come, first served")
        # Its windows stand on other plans, and nothing looked for better ones there.
        figures[1].pop(_PROVEN_WINDOWS, None)
        if [w.end for w in result.windows] != [w.end for w in fcfs.windows]:
            figures[1] = {name: text for name, text in figures[1].items() if "window" not in name}
    rows = [[name, *(column.get(name, "") for column in figures)] for name in figures[0]]
    return Table("", header, "<" + ">" * len(figures), rows)


def objective(result: Result) -> int:
    """The plan's value under its criterion: the figure that `lower_bound` bounds."""
    if result.criterion != "absolute":
        return result.regret if result.criterion == "regret" else result.makespan
    problem = Problem(result.instance)
    return problem.origin + problem.makespan(
        Plan(result.sequences), problem.under_rules(problem.latest)
    )


def _with_bound_of(result: Result, fcfs: Result) -> Result:
    """A lower bound holds for all plans, so `fcfs` may prove to be optimal as well."""
    bound = max(result.lower_bound, fcfs.lower_bound)
    status = "optimal" if objective(fcfs) == bound else fcfs.status
    return replace(fcfs, lower_bound=bound, status=status)


def _figures(result: Result) -> Iterator[tuple[str, str]]:
    instance, worst = result.instance, result.worst_case
    if result.windows:
        regrets = [window.regret for window in result.windows]
        yield "Largest window regret, at most", span(max(regrets))
        yield "Mean window regret, at most", span(sum(regrets) / len(regrets))
        yield _PROVEN_WINDOWS, f"{_proven_windows(result)} of {len(regrets)}"
    else:
        yield "Worst-case regret, at most", span(result.regret)
        yield "  shown by a scenario", span(worst.regret)
        yield "  late flight in it", _late_flight(result)
        if result.runway_regret is not None:
            yield "  by whole late runways only", span(result.runway_regret)
        if result.criterion == "absolute":
            yield "Last operation, all latest", time_label(instance, objective(result))
        yield _BOUNDS[result.criterion], bound_label(result, result)
        yield "Status", result.status
    yield "Last operation, all on time", time_label(instance, result.makespan)
    yield "Mean waiting, sampled delays", span(sum(result.waiting) / len(result.waiting))


def _late_flight(result: Result) -> str:
    worst = result.worst_case
    if worst.flight is None or worst.regret == 0:
        return "none"
    delay = f" +{span(worst.delay)}"
    name = printable(result.instance.flights[worst.flight].id)
    return clipped(name, max(6, 20 - len(delay))) + delay


def _guarantee(result: Result) -> str:
    if result.regret == 0:
        return (
            "Worst-case regret: 0 s. However the delays fall within their windows, this plan "
            "ends as early as the best plan made with hindsight."
        )
    regret = span(result.regret)
    exactly = "" if result.worst_case.regret == result.regret else "at most "
    return (
        f"Worst-case regret: {exactly}{regret}. However the delays fall within their windows, "
        f"this plan ends at most {regret} after the best plan made with hindsight."
    )


def _proof(result: Result) -> str:
    value, bound = objective(result), bound_label(result, result)
    gap = span(value - result.lower_bound)
    if result.criterion == "regret":
        if result.status == "optimal":
            return "This is proven optimal: no plan has less regret."
        if result.method == "given":
            return "No better plan was looked for: solve the instance to see if there is one."
        return (
            f"It is not proven optimal: no plan has less regret than {bound}, so another plan "
            f"could be at most {gap} better."
        )
    aim = (
        f"It was made to end early with every flight {_ALL[result.criterion]}, not for least "
        f"regret, and then ends at {time_label(result.instance, value)}."
    )
    if result.status == "optimal":
        return f"{aim} That end is proven optimal."
    return f"{aim} That end is not proven optimal: no plan ends before {bound}, {gap} earlier."


def _worst_case(result: Result) -> str:
    instance, worst = result.instance, result.worst_case
    if worst.regret == 0:
        if result.regret == 0:
            return "No late flight causes any regret."
        return "No scenario was found in which another plan ends earlier."
    scenario = "every flight is on time"
    if worst.flight is not None:
        where = " for its runway" if result.delay_model == "independent" else ""
        scenario = (
            f"flight {instance.flights[worst.flight]} is {span(worst.delay)} late{where} and "
            "all others are on time"
        )
    ends = (
        f"This plan then ends at {time_label(instance, worst.makespan)}, and one made with "
        f"hindsight at {time_label(instance, worst.hindsight_makespan)}"
    )
    if worst.regret == result.regret:
        return f"The worst case: {scenario}. {ends}."
    return (
        f"The worst case found: {scenario}. {ends}, so the true regret is between "
        f"{span(worst.regret)} and {span(result.regret)}."
    )


def _runway_rule(result: Result) -> Iterator[str]:
    if result.runway_regret is not None:
        yield (
            "Scenarios in which a whole runway is late give a regret of "
            f"{span(result.runway_regret)}. That is no guarantee: they can miss the worst case."
        )


def _proven_windows(result: Result) -> int:
    return sum(window.status == "optimal" for window in result.windows)


def _window_guarantee(result: Result) -> str:
    worst = max(result.windows, key=lambda window: window.regret)
    aim = "least regret"
    if result.criterion != "regret":
        aim = f"the earliest end with every flight {_ALL[result.criterion]}"
    return (
        f"Worst-case regret of any window: at most {span(worst.regret)}"
        + (f", in the one from {time_label(result.instance, worst.start)}" if worst.regret else "")
        + ". However the delays fall, no window ends more than that after the best plan for it "
        "made with hindsight, on top of the windows before it. "
        f"Proven optimal for {aim}: {_proven_windows(result)} of "
        f"{counted(len(result.windows), 'window')}."
    )


def _joined_windows(result: Result) -> Iterator[str]:
    first, last = result.windows[0], result.windows[-1]
    if last.end - last.start > first.end - first.start:
        yield (
            f"Time ran out, so the {counted(len(last.flights), 'flight')} from "
            f"{time_label(result.instance, last.start)} on are one window, served first come, "
            "first served. Allow more time to plan them."
        )


def _whole_day(result: Result) -> str:
    return (
        f"Taken as one plan, its regret is at most {span(result.regret)}. That is true but may be "
        "loose, and it only looks at the very last operation: judge the plan by its windows."
    )
