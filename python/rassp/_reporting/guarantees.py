"""What is guaranteed about the regret and the end of a plan, in words and figures."""

from collections.abc import Iterator
from dataclasses import replace

from rassp._model.criteria import CRITERIA
from rassp._model.result import Result, WorstCase
from rassp._model.units import span, time_label
from rassp._util.text import clipped, counted, printable

NOT_SEARCHED = "No better plan was looked for: solve the instance to see if there is one."
_PROVEN_WINDOWS = "Windows proven optimal"


def paragraphs(result: Result) -> list[str]:
    if result.windows:
        return [_window_guarantee(result), *_joined_windows(result), _whole_day(result)]
    return [f"{guarantee(result)} {_proof(result)}", worst_case(result), *_runway_rule(result)]


def columns(result: Result, fcfs: Result | None) -> list[dict[str, str]]:
    """The figures by name, for the plan and for first come, first served."""
    if fcfs is None:
        return [dict(_figures(result))]
    theirs = dict(_figures(_with_bound_of(result, fcfs)))
    # Its windows stand on other plans, and nothing looked for better ones there.
    theirs.pop(_PROVEN_WINDOWS, None)
    if not same_windows(result, fcfs):
        theirs = {name: text for name, text in theirs.items() if "window" not in name}
    return [dict(_figures(result)), theirs]


def same_windows(one: Result, other: Result) -> bool:
    return [w.end for w in one.windows] == [w.end for w in other.windows]


def largest_window_regret(result: Result) -> int:
    return max(window.regret or 0 for window in result.windows)


def _with_bound_of(result: Result, fcfs: Result) -> Result:
    """A lower bound holds for all plans, so `fcfs` may prove to be optimal as well."""
    bound = max(result.lower_bound, fcfs.lower_bound)
    status = "optimal" if fcfs.objective == bound else fcfs.status
    return replace(fcfs, lower_bound=bound, status=status)


def _regret(result: Result) -> tuple[int, WorstCase]:
    assert result.regret is not None and result.worst_case is not None
    return result.regret, result.worst_case


def _figures(result: Result) -> Iterator[tuple[str, str]]:
    instance, criterion = result.instance, CRITERIA[result.criterion]
    regret, worst = _regret(result)
    if result.windows:
        regrets = [window.regret or 0 for window in result.windows]
        yield "Largest window regret, at most", span(max(regrets))
        yield "Mean window regret, at most", span(sum(regrets) / len(regrets))
        yield _PROVEN_WINDOWS, f"{proven_windows(result)} of {len(regrets)}"
        return
    yield "Worst-case regret, at most", span(regret)
    yield "  shown by a scenario", span(worst.regret)
    yield "  late flight in it", _late_flight(result, worst)
    if result.runway_regret is not None:
        yield "  by whole late runways only", span(result.runway_regret)
    if criterion.scenario:
        yield criterion.figure, criterion.label(instance, result.objective)
    yield criterion.bound, criterion.label(instance, result.lower_bound)
    yield "Status", result.status


def _late_flight(result: Result, worst: WorstCase) -> str:
    if worst.flight is None or worst.regret == 0:
        return "none"
    delay = f" +{span(worst.delay)}"
    name = printable(result.instance.flights[worst.flight].id)
    return clipped(name, max(6, 20 - len(delay))) + delay


def guarantee(result: Result) -> str:
    regret, worst = _regret(result)
    if regret == 0:
        return (
            "Worst-case regret: 0 s. However the delays fall within their windows, this plan "
            "ends as early as the best plan made with hindsight."
        )
    exactly = "" if worst.regret == regret else "at most "
    return (
        f"Worst-case regret: {exactly}{span(regret)}. However the delays fall within their "
        f"windows, this plan ends at most {span(regret)} after the best plan made with hindsight."
    )


def _proof(result: Result) -> str:
    criterion, value = CRITERIA[result.criterion], result.objective
    bound = criterion.label(result.instance, result.lower_bound)
    gap = span(value - result.lower_bound)
    if criterion.scenario is None:
        if result.status == "optimal":
            return "This is proven optimal: no plan has less regret."
        if result.method == "given":
            return NOT_SEARCHED
        return (
            f"It is not proven optimal: no plan has less regret than {bound}, so another plan "
            f"could be at most {gap} better."
        )
    aim = (
        f"It was made for {criterion.aim}, not for least regret, and then ends at "
        f"{criterion.label(result.instance, value)}."
    )
    if result.status == "optimal":
        return f"{aim} That end is proven optimal."
    return f"{aim} That end is not proven optimal: no plan ends before {bound}, {gap} earlier."


def worst_case(result: Result) -> str:
    instance, (regret, worst) = result.instance, _regret(result)
    if worst.regret == 0:
        if regret == 0:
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
    if worst.regret == regret:
        return f"The worst case: {scenario}. {ends}."
    return (
        f"The worst case found: {scenario}. {ends}, so the true regret is between "
        f"{span(worst.regret)} and {span(regret)}."
    )


def _runway_rule(result: Result) -> Iterator[str]:
    if result.runway_regret is not None:
        yield (
            "Scenarios in which a whole runway is late give a regret of "
            f"{span(result.runway_regret)}. That is no guarantee: they can miss the worst case."
        )


def proven_windows(result: Result) -> int:
    return sum(window.status == "optimal" for window in result.windows)


def _window_guarantee(result: Result) -> str:
    worst = max(result.windows, key=lambda window: window.regret or 0)
    aim, largest = CRITERIA[result.criterion].aim, largest_window_regret(result)
    return (
        f"Worst-case regret of any window: at most {span(largest)}"
        + (f", in the one from {time_label(result.instance, worst.start)}" if worst.regret else "")
        + ". However the delays fall, no window ends more than that after the best plan for it "
        "made with hindsight, on top of the windows before it. "
        f"Proven optimal for {aim}: {proven_windows(result)} of "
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
        f"Taken as one plan, its regret is at most {span(_regret(result)[0])}. That is true but "
        "may be loose, and it only looks at the very last operation: judge the plan by its windows."
    )
