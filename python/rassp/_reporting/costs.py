"""What a plan's delays cost, in words and figures."""

from collections.abc import Iterator

from rassp._model.criteria import CRITERIA, DELAY
from rassp._model.result import Result
from rassp._model.units import amount, span
from rassp._reporting import guarantees
from rassp._util.text import counted


def paragraphs(result: Result, fcfs: Result | None) -> list[str]:
    main = " ".join(filter(None, (_cost(result), _saving(result, fcfs), _proof(result))))
    if result.worst_case is None:
        return [main]
    return [main, guarantees.guarantee(result), guarantees.worst_case(result)]


def columns(result: Result, fcfs: Result | None) -> list[dict[str, str]]:
    """The figures by name, for the plan and for first come, first served."""
    plans = [result] if fcfs is None else [result, fcfs]
    figures = [dict(_figures(plan)) for plan in plans]
    missed = [len(plan.missed_deadlines) for plan in plans]
    if any(missed):
        for column, count in zip(figures, missed, strict=True):
            column["Missed deadlines"] = f"{count:,}"
    figures[0].update(_bounds(result))
    return figures


def _figures(result: Result) -> Iterator[tuple[str, str]]:
    delays = result.delays
    late = sum(delay for delay in delays if delay > 0)
    yield "Total delay, all on time", f"{late:,} s"
    yield "  mean", span(late / len(delays))
    yield "  longest", span(max(0, *delays))
    if any(flight.cost and flight.cost.early_rate for flight in result.instance.flights):
        yield "Total time ahead of targets", f"{late - sum(delays):,} s"
    yield DELAY.figure, amount(result.cost or 0)
    if result.fresh_cost is not None:
        yield "Mean cost, fresh sample", amount(result.fresh_cost)


def _bounds(result: Result) -> Iterator[tuple[str, str]]:
    criterion = CRITERIA[result.criterion]
    yield criterion.figure, amount(result.objective)
    if result.lower_bound or result.status == "optimal":
        yield criterion.bound, amount(result.lower_bound)
    yield "Status", result.status
    if result.regret is not None:
        yield "Worst-case regret, at most", span(result.regret)


def _cost(result: Result) -> str:
    if result.fresh_cost is None:
        return f"Cost of delay: {amount(result.objective)}, with every flight on time."
    return f"Expected cost of delay: {amount(result.fresh_cost)}, on a fresh sample of delays."


def _saving(result: Result, fcfs: Result | None) -> str:
    if fcfs is None or not (theirs := expected_or_cost(fcfs)):
        return ""
    ours = expected_or_cost(result)
    share = abs(ours - theirs) / theirs
    figure = f"{share:.0%}" if share >= 0.095 else f"{share:.1%}"
    how = f"{figure} {'less' if ours < theirs else 'more'} than" if share else "the same as"
    missed = len(fcfs.missed_deadlines)
    fault = f", which misses {counted(missed, 'deadline')}" if missed else ""
    return f"That is {how} first come, first served{fault}."


def expected_or_cost(result: Result) -> float:
    """The cost to expect of a plan."""
    return result.objective if result.fresh_cost is None else result.fresh_cost


def _proof(result: Result) -> str:
    where = " on the sample that it was fitted to" if CRITERIA[result.criterion].sampled else ""
    if result.status == "optimal":
        return f"It is proven optimal: no plan costs less{where}."
    if result.windows:
        return (
            f"It was planned window by window, and {guarantees.proven_windows(result)} of "
            f"{counted(len(result.windows), 'window')} are proven optimal behind those before "
            "them. One plan for the whole list may cost less."
        )
    if result.method in ("given", "fcfs"):
        return guarantees.NOT_SEARCHED
    return (
        f"It is not proven optimal:{where} it costs {amount(result.objective)}, and no plan less "
        f"than {amount(result.lower_bound)}."
    )
