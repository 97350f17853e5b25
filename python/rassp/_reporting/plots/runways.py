"""The timeline of each runway, with every flight on time."""

from dataclasses import dataclass
from math import ceil
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import SubFigure
from matplotlib.patches import Patch

from rassp._model.problem import Problem
from rassp._model.result import Result
from rassp._reporting.plots.canvas import BLUE, drawable
from rassp._reporting.plots.time_axis import show_times
from rassp._reporting.plots.timeline import ROW_INCHES, Row, draw_rows, legend_keys, runway_rows
from rassp._util.text import counted

MOST_LABELLED = 1500
"""A plan with more flights is drawn as an overview, without names."""

_CLOSED: dict[str, Any] = {"fill": False, "hatch": "xx", "edgecolor": "0.75", "linewidth": 0}
_PANEL_ROWS = 40
_PANEL_INCHES = 5.0


@dataclass(frozen=True)
class _Panel:
    runway: int
    title: str
    rows: list[Row]


class Runways:
    """A grid of panels. A long runway carries on in the next panel."""

    def __init__(self, result: Result) -> None:
        self.result, self.problem = result, Problem(result.instance)
        self.labelled = len(result.times) <= MOST_LABELLED
        self.panels = [p for r in range(result.instance.runways) for p in self._panels(r)]
        count = len(self.panels)
        self.columns = min(count, max(2 + (count == 3), min(4, ceil(count**0.5))))
        self.columns = self.columns if self.labelled else 1
        self.lines = ceil(count / self.columns)
        self.slots = max(3, *(len(panel.rows) for panel in self.panels)) if self.labelled else 9
        self.width = _PANEL_INCHES * max(2, self.columns)
        self.height = 0.3 + self.lines * (0.55 + ROW_INCHES * self.slots)

    def draw(self, figure: SubFigure) -> None:
        instance = self.result.instance
        worst = self.result.worst_case
        late = worst.flight if worst and worst.regret and not self.result.windows else None
        grid = figure.add_gridspec(self.lines, self.columns)
        drawn: dict[Axes, int] = {}
        for place, panel in enumerate(self.panels):
            axes = figure.add_subplot(grid[place])
            axes.set_title(panel.title)
            if not panel.rows:
                axes.set_axis_off()
                continue
            if self.labelled:
                draw_rows(axes, instance, panel.rows, self.slots, late)
            else:
                self._draw_overview(axes, panel.rows)
            axes.grid(axis="x", linewidth=0.3)
            drawn[axes] = panel.runway
        if drawn and len(self.panels) == instance.runways:
            _on_one_scale(list(drawn))
        closed = [self._shade_closures(axes, runway) for axes, runway in drawn.items()]
        for axes in drawn:
            show_times(axes.xaxis, instance)
        if self.labelled:
            keys = legend_keys(instance, late) + [Patch(label="closed", **_CLOSED)] * any(closed)
            figure.legend(handles=keys, loc="outside upper left", ncols=8)

    def _shade_closures(self, axes: Axes, runway: int) -> bool:
        """Whether any falls within the panel."""
        origin, (first, last) = self.problem.origin, axes.get_xlim()
        spans = [
            (closure.start + origin, closure.end + origin)
            for closure in self.problem.closures
            if closure.runway == runway and len(closure.operations) > 1
        ]
        shown = [(start, end) for start, end in spans if start < last and end > first]
        for start, end in shown:
            axes.axvspan(start, end, **_CLOSED)
            axes.set_xlim(first, last)
        return bool(shown)

    def _panels(self, runway: int) -> list[_Panel]:
        instance = self.result.instance
        sequence, times = self.result.sequences[runway], self.result.times
        rows = runway_rows(self.problem, runway, sequence, instance.earliest, times)
        name = f"Runway {drawable(instance.runway_names[runway])}"
        if len(rows) <= _PANEL_ROWS or not self.labelled:
            return [
                _Panel(runway, f"{name}: {counted(len(rows), 'flight')}, if all are on time", rows)
            ]
        size = ceil(len(rows) / ceil(len(rows) / _PANEL_ROWS))
        return [
            _Panel(
                runway,
                f"{name}: flights {start + 1} to {min(start + size, len(rows))} of {len(rows)}",
                rows[start : start + size],
            )
            for start in range(0, len(rows), size)
        ]

    def _draw_overview(self, axes: Axes, rows: list[Row]) -> None:
        waits = [row.time - row.ready for row in rows]
        axes.plot([row.time for row in rows], waits, ".", color=BLUE, markersize=2, rasterized=True)
        axes.set_ylabel("each flight's waiting (s)")


def _on_one_scale(panels: list[Axes]) -> None:
    """Whole runways side by side are easier to compare over the same times."""
    ends = [end for axes in panels for end in axes.xaxis.get_data_interval()]
    for axes in panels:
        axes.update_datalim([(min(ends), 0), (max(ends), 0)], updatey=False)
        axes.autoscale_view(scaley=False)
