"""The picture of a simulation: the queue through the day, with a row for each policy."""

from typing import TYPE_CHECKING

import numpy as np

from rassp._model.clock import DAY
from rassp._model.simulation import FCFS, Served, Simulation
from rassp._reporting.plots.canvas import BLUE, ORANGE, picture
from rassp._util.files import FilePath
from rassp._util.types import Floats, Ints

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BINS = 240


def draw_queues(simulation: Simulation, title: str, path: FilePath | None) -> "Figure":
    # Several days are laid over each other, by the time of day.
    every = simulation.served.values()
    first = np.min([served.ready.min(axis=0) for served in every], axis=0)
    starts = np.array([first[simulation.day == day].min() for day in range(simulation.days)])
    shift = (np.rint((starts - starts[0]) / DAY).astype(np.int64) * DAY)[simulation.day]
    low, high = (first - shift).min(), max((served.time - shift).max() for served in every)
    edges = np.linspace(low, max(high, low + 60), _BINS + 1)
    queues = {
        name: _mean_queue(served, shift, edges) / simulation.proven.size
        for name, served in simulation.served.items()
    }
    with picture(path, 9, 1.2 + 1.05 * len(queues)) as figure:
        from rassp._reporting.plots.time_axis import show_times

        figure.suptitle(title, x=0.01, ha="left", size=11, weight="bold")
        rows = figure.subplots(len(queues), sharex=True, sharey=True)
        for axes, (name, queue) in zip(rows, queues.items(), strict=True):
            axes.stairs(queue, edges, fill=True, color=BLUE, alpha=0.75)
            if name != FCFS and FCFS in queues:
                axes.stairs(queues[FCFS], edges, color=ORANGE, linewidth=0.9, label=FCFS)
            waiting = simulation.served[name].waiting.mean()
            axes.set_title(f"{name}: {waiting:,.0f} s of waiting a flight", weight="bold")
            axes.margins(x=0)
        rows[0].set_ylim(0, 1.05 * max(1, *(queue.max() for queue in queues.values())))
        show_times(rows[-1].xaxis, simulation.instance, most_ticks=10)
        mean = f", mean of {simulation.proven.size:,} runs" if simulation.proven.size > 1 else ""
        figure.supylabel(f"Flights ready and waiting{mean}", size=9)
        if FCFS in queues:
            figure.legend(*rows[-1].get_legend_handles_labels(), loc="outside lower center")
    return figure


def _mean_queue(served: Served, shift: Ints, edges: Floats) -> Floats:
    """The waiting between each two edges, summed over all runs, for each second."""
    waited = _seconds_since(served.ready - shift, edges) - _seconds_since(
        served.time - shift, edges
    )
    return np.diff(waited) / np.diff(edges)


def _seconds_since(events: Ints, edges: Floats) -> Floats:
    """At each edge, the sum of the seconds since each earlier event."""
    times, edges = np.sort(events, axis=None) - edges[0], edges - edges[0]
    passed = np.searchsorted(times, edges)
    seconds: Floats = passed * edges - np.append(0, np.cumsum(times))[passed]
    return seconds
