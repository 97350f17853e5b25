"""The tables of a plan: runways, changes, airlines and windows."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from rassp._model.costs import PLAIN_DELAY
from rassp._model.criteria import CRITERIA
from rassp._model.flight import due_time
from rassp._model.plan_checks import runways_of
from rassp._model.result import Result, Window
from rassp._model.units import amount, span, time_label
from rassp._reporting.blocks import Table
from rassp._util.text import counted


def runway_tables(result: Result) -> Iterator[Table]:
    instance = result.instance
    last_columns = _waits(result) if result.cost is None else _costs(result)
    header = ["#", "Time", "Flight", "Row", "Op", "Wake", "Ready", *last_columns]
    for runway, sequence in enumerate(result.sequences):
        rows = []
        for position, index in enumerate(sequence, 1):
            flight = instance.flights[index]
            rows.append(
                [
                    str(position),
                    time_label(instance, result.times[index]),
                    flight.id,
                    "" if flight.row is None else str(flight.row),
                    (flight.operation or "")[:3],
                    flight.wake or "",
                    time_label(instance, int(instance.earliest[index, runway])),
                    *(column[index] for column in last_columns.values()),
                ]
            )
        title = f"Runway {instance.runway_names[runway]}: {counted(len(rows), 'flight')}"
        yield Table(title, header, ">><><<>" + ">" * len(last_columns), rows).filled()


def _waits(result: Result) -> dict[str, list[str]]:
    own = np.arange(len(result.times)), runways_of(result.sequences)
    ready, latest = result.instance.earliest[own], result.instance.latest[own]
    return {
        "Waits": list(map(span, (result.times - ready).tolist())),
        "Max delay": list(map(span, (latest - ready).tolist())),
    }


def _costs(result: Result) -> dict[str, list[str]]:
    """A cost or a deadline is only shown where it says more than the delay and the options do."""
    instance, delays = result.instance, result.delays
    flights = instance.flights
    costs = [(f.cost or PLAIN_DELAY).at(delay) for f, delay in zip(flights, delays, strict=True)]
    dues = (due_time(flight) for flight in flights)
    return {
        "Delay": list(map(span, delays)),
        "Due": ["" if due is None else time_label(instance, due) for due in dues],
        "Cost": [""] * len(costs) if tuple(costs) == delays else list(map(amount, costs)),
    }


def change_table(result: Result) -> Table:
    rows = [[change.id, change.kind, change.detail] for change in result.changes or ()]
    title = f"Changes from the previous plan: {len(rows) or 'none'}"
    return Table(title, ["Flight", "Change", "Detail"], "<<<", rows)


def airline_table(result: Result, fcfs: Result | None) -> Table:
    sizes = Counter(flight.airline for flight in result.instance.flights)
    theirs = {} if fcfs is None else fcfs.airline_waiting
    rows = [
        [
            airline or "(unknown)",
            str(sizes[airline]),
            span(waiting),
            span(theirs[airline]) if airline in theirs else "",
        ]
        for airline, waiting in result.airline_waiting.items()
    ]
    header = ["Airline", "Flights", "This plan", "First come, first served"]
    return Table(
        "Mean waiting for each airline, over sampled delays", header, "<>>>", rows
    ).filled()


def window_table(result: Result, fcfs: Result | None) -> Table:
    instance, criterion = result.instance, CRITERIA[result.criterion]

    def value(window: Window) -> str:
        return span(window.regret or 0) if window.cost is None else amount(window.cost)

    # By both ends, since a solve that runs out of time joins its last windows into one.
    theirs = {} if fcfs is None else {(w.start, w.end): value(w) for w in fcfs.windows}
    rows = [
        [
            time_label(instance, window.start),
            time_label(instance, window.end),
            str(len(window.flights)),
            value(window),
            criterion.label(instance, window.lower_bound),
            window.status,
            theirs.get((window.start, window.end), ""),
        ]
        for window in result.windows
    ]
    bound = "End bound" if criterion.unit == "time" else "Bound"
    name, note = "Regret", "each regret is an upper guarantee; no plan does better than the bound"
    if criterion.counts_cost:
        name, note = "Cost", "behind the earlier windows, no plan does better than the bound"
    header = ["From", "To", "Flights", name, bound, "Status", "FCFS regret"]
    return Table(f"Windows ({note})", header, ">>>>><>", rows).filled()
