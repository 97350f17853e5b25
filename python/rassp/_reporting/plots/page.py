"""The picture of a plan: its parts, one below another."""

from rassp._model.result import Result
from rassp._model.units import span
from rassp._reporting.plots.bounds import Bounds
from rassp._reporting.plots.canvas import picture
from rassp._reporting.plots.runways import Runways
from rassp._reporting.plots.worst_case import WorstCaseView
from rassp._util.files import FilePath
from rassp._util.text import counted


def draw_page(result: Result, path: FilePath) -> None:
    runways = Runways(result)
    parts: list[Runways | WorstCaseView | Bounds] = [runways]
    if result.worst_case.regret and not result.windows:
        parts.append(WorstCaseView(result))
    if result.history or result.windows:
        parts.append(Bounds(result))
    heights = [part.height for part in parts]
    with picture(path, runways.width, 0.3 + sum(heights)) as figure:
        figure.suptitle(_title(result), x=0.01, ha="left", size=11, weight="bold")
        places = figure.subfigures(len(parts), 1, squeeze=False, height_ratios=heights, hspace=0)
        for part, place in zip(parts, places[:, 0], strict=True):
            part.draw(place)


def _title(result: Result) -> str:
    size = f"{counted(len(result.times), 'flight')} on {counted(len(result.sequences), 'runway')}"
    if result.windows:
        regret = max(window.regret for window in result.windows)
        return f"{size}: regret at most {span(regret)} in any window"
    proven = result.status == "optimal" and result.criterion == "regret"
    return f"{size}: worst-case regret at most {span(result.regret)}" + ", proven optimal" * proven
