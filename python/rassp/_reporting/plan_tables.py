"""The tables of a plan: runways, changes, airlines and windows."""

from collections import Counter

from rassp._model.result import Result, Window
from rassp._model.units import span, time_label
from rassp._reporting.blocks import Table
from rassp._util.text import counted


def runway_table(result: Result, runway: int) -> Table:
    instance, sequence = result.instance, result.sequences[runway]
    rows = []
    for position, index in enumerate(sequence, 1):
        flight, time = instance.flights[index], result.times[index]
        ready = int(instance.earliest[index, runway])
        rows.append(
            [
                str(position),
                time_label(instance, time),
                flight.id,
                "" if flight.row is None else str(flight.row),
                (flight.operation or "")[:3],
                flight.wake or "",
                time_label(instance, ready),
                span(time - ready),
                span(int(instance.latest[index, runway]) - ready),
            ]
        )
    title = f"Runway {instance.runway_names[runway]}: {counted(len(rows), 'flight')}"
    header = ["#", "Time", "Flight", "Row", "Op", "Wake", "Ready", "Waits", "Max delay"]
    return Table(title, header, ">><><<>>>", rows).filled()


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
    # By both ends, since a solve that runs out of time joins its last windows into one.
    theirs = {} if fcfs is None else {(w.start, w.end): span(w.regret) for w in fcfs.windows}
    rows = [
        [
            time_label(result.instance, window.start),
            time_label(result.instance, window.end),
            str(len(window.flights)),
            span(window.regret),
            bound_label(result, window),
            window.status,
            theirs.get((window.start, window.end), ""),
        ]
        for window in result.windows
    ]
    bound = "Bound" if result.criterion == "regret" else "End bound"
    header = ["From", "To", "Flights", "Regret", bound, "Status", "FCFS regret"]
    title = "Windows (each regret is an upper guarantee; no plan does better than the bound)"
    return Table(title, header, ">>>>><>", rows).filled()


def bound_label(result: Result, bounded: Result | Window) -> str:
    """The lower bound: a regret, or under another criterion the time of the last operation."""
    if result.criterion == "regret":
        return span(bounded.lower_bound)
    return time_label(result.instance, bounded.lower_bound)
