"""Flights as rows on a time axis. With a row each, their labels cannot collide."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from rassp._model.flight import due_time
from rassp._model.instance import Instance
from rassp._model.problem import Problem
from rassp._reporting.plots.canvas import BLUE, ORANGE, RED, drawable
from rassp._util.types import Ints, Operation

ROW_INCHES = 0.17

_Style = dict[str, Any]
_WINDOW: _Style = {"color": "0.82", "linewidth": 7}
_GUIDE: _Style = {"color": "0.93", "linewidth": 0.5}
_WAIT: _Style = {"color": "0.3", "linewidth": 0.8, "linestyle": ":"}
_SEPARATION: _Style = {"color": "black", "linewidth": 1.2}
_DUE: _Style = {"marker": "|", "color": RED, "linestyle": "", "markeredgewidth": 1.5}
_LATE: _Style = {"fill": False, "edgecolor": RED, "linewidth": 0.9}
_MARKS: dict[Operation | None, tuple[str, str]] = {
    "arrival": ("v", BLUE),
    "departure": ("^", ORANGE),
    None: ("o", BLUE),
}


@dataclass(frozen=True)
class Row:
    flight: int
    runway: int
    ready: int
    time: int
    separation: int
    """To the next flight on its runway."""


def runway_rows(
    problem: Problem, runway: int, sequence: Sequence[int], ready: Ints, times: Sequence[int]
) -> list[Row]:
    classes = problem.links.classes[list(sequence)]
    gaps = [*problem.links.table[classes[:-1], classes[1:]].tolist(), 0]
    return [
        Row(j, runway, int(ready[j, runway]), times[j], gap)
        for j, gap in zip(sequence, gaps, strict=False)
    ]


def draw_rows(
    axes: Axes, instance: Instance, rows: Sequence[Row | str], slots: int, late: int | None
) -> None:
    """Draws `rows` from the top, in room for `slots`. A text among them is a heading."""
    axes.set_ylim(slots - 0.4, -0.6)
    axes.set_yticks([])
    for y, row in enumerate(rows):
        text = row if isinstance(row, str) else _label(instance, row.flight, late)
        bold = isinstance(row, str) or row.flight == late
        place: _Style = {"transform": axes.get_yaxis_transform(), "ha": "right", "va": "center"}
        axes.text(-0.01, y, text, size=7, weight="bold" if bold else "normal", **place)
    flights = {y: row for y, row in enumerate(rows) if isinstance(row, Row)}
    _draw_bars(axes, instance, flights)
    for operation, (marker, colour) in _MARKS.items():
        ys = [y for y, r in flights.items() if instance.flights[r.flight].operation == operation]
        axes.plot([flights[y].time for y in ys], ys, **_mark(marker, colour))
    dues = {y: due_time(instance.flights[row.flight]) for y, row in flights.items()}
    # Far deadlines would squeeze the plan, so they do not set the scale.
    marks = Line2D(
        [t for t in dues.values() if t is not None],
        [y for y in dues if dues[y] is not None],
        **_DUE,
    )
    axes.add_artist(marks)
    for y, row in flights.items():
        if row.flight == late:
            axes.axhspan(y - 0.5, y + 0.5, **_LATE)


def legend_keys(instance: Instance, late: int | None) -> list[Artist]:
    present = {flight.operation for flight in instance.flights}
    marks = [
        Line2D([], [], label=operation or "operation", **_mark(*style))
        for operation, style in _MARKS.items()
        if operation in present
    ]
    bars = {"delay window": _WINDOW, "waiting": _WAIT, "separation to the next": _SEPARATION}
    if any(due_time(flight) is not None for flight in instance.flights):
        marks.append(Line2D([], [], label="deadline", **_DUE))
    lines = [Line2D([], [], label=name, **style) for name, style in bars.items()]
    frame = [] if late is None else [Patch(label="* late in the worst case", **_LATE)]
    return [*marks, *lines, *frame]


def _draw_bars(axes: Axes, instance: Instance, flights: dict[int, Row]) -> None:
    ys, rows = list(flights), flights.values()
    earliest = [instance.earliest[row.flight, row.runway] for row in rows]
    latest = [instance.latest[row.flight, row.runway] for row in rows]
    times = [row.time for row in rows]
    # Faint lines lead the eye from a name to its bar.
    across = axes.get_yaxis_transform()
    axes.add_collection(
        LineCollection([[(0, y), (1, y)] for y in ys], transform=across, **_GUIDE), autolim=False
    )
    axes.hlines(ys, earliest, latest, **_WINDOW)
    axes.hlines(ys, [row.ready for row in rows], times, **_WAIT)
    axes.hlines(ys, times, [row.time + row.separation for row in rows], **_SEPARATION)


def _mark(marker: str, colour: str) -> _Style:
    edge = {"markeredgecolor": "black", "markeredgewidth": 0.5}
    return {"marker": marker, "color": colour, "linestyle": "", "markersize": 6, **edge}


def _label(instance: Instance, index: int, late: int | None) -> str:
    flight = instance.flights[index]
    wake = f" ({drawable(flight.wake, 8)})" if flight.wake else ""
    return f"{'* ' * (index == late)}{drawable(flight.id)}{wake}"
