"""The end of the plan in its worst case, beside the best plan in hindsight."""

from matplotlib.figure import SubFigure

from rassp._model.problem import Problem
from rassp._model.result import Result, WorstCase
from rassp._model.units import span, time_label
from rassp._reporting.plots.canvas import RED, drawable
from rassp._reporting.plots.time_axis import show_times
from rassp._reporting.plots.timeline import ROW_INCHES, Row, draw_rows, runway_rows
from rassp._util.types import Plan

_FLIGHTS_SHOWN = 12


class WorstCaseView:
    def __init__(self, result: Result, worst: WorstCase) -> None:
        self.result, self.worst = result, worst
        self.problem = Problem(result.instance)
        self.ready = result.instance.earliest.copy()
        if worst.flight is not None:
            self.ready[worst.flight] = worst.ready
        self.sides = [
            self._last_rows(self.problem.plan(result.sequences, result.order)),
            self._last_rows(self.problem.plan(worst.hindsight_sequences, worst.hindsight_order)),
        ]
        self.slots = max(map(len, self.sides))
        self.height = 0.9 + ROW_INCHES * self.slots

    def draw(self, figure: SubFigure) -> None:
        instance, worst = self.result.instance, self.worst
        figure.suptitle(self._title(), x=0.01, ha="left", size=9, weight="bold")
        ends = {"This plan": worst.makespan, "With hindsight, it": worst.hindsight_makespan}
        pair = figure.subplots(1, 2, sharex=True, squeeze=False)[0]
        for axes, rows, (name, end) in zip(pair, self.sides, ends.items(), strict=True):
            axes.set_title(f"{name} ends at {time_label(instance, end)} (dashed line)")
            draw_rows(axes, instance, rows, self.slots, worst.flight)
            axes.axvline(end, color="black", linestyle="--", linewidth=0.9)
        hatching = {"fill": False, "hatch": "////", "edgecolor": RED, "linewidth": 0, "zorder": 0}
        pair[0].axvspan(worst.hindsight_makespan, worst.makespan, **hatching)
        show_times(pair[0].xaxis, instance)

    def _title(self) -> str:
        result, worst = self.result, self.worst
        scenario = "every flight is on time"
        if worst.flight is not None:
            name = drawable(result.instance.flights[worst.flight].id)
            scenario = f"{name} (*) is {span(worst.delay)} late"
        found = "" if worst.regret == result.regret else " found"
        return f"Worst case{found}: {scenario}, for a regret of {span(worst.regret)} (hatched)"

    def _last_rows(self, plan: Plan) -> list[Row | str]:
        """The last flights of each runway, and the late one wherever it is."""
        instance, late = self.result.instance, self.worst.flight
        problem, origin = self.problem, self.problem.origin
        times = (problem.times(plan, problem.under_rules(self.ready - origin)) + origin).tolist()
        each = max(2, _FLIGHTS_SHOWN // instance.runways)
        shown: list[Row | str] = []
        for runway, sequence in enumerate(plan.sequences):
            rows = runway_rows(problem, runway, sequence, self.ready, times)
            if rows:
                name = drawable(instance.runway_names[runway])
                shown.append(f"{'End of runway' if len(rows) > each else 'Runway'} {name}")
            shown += [row for row in rows[:-each] if row.flight == late] + rows[-each:]
        return shown
