"""Pictures of a plan. matplotlib is imported only when one is drawn."""

from rassp._model.result import Result
from rassp._reporting.plots.canvas import check_plot_path
from rassp._util.errors import InputError
from rassp._util.files import FilePath


def plot(result: Result, path: FilePath) -> None:
    """Draws the runways, the worst case and the bounds to a `.png`, `.svg` or `.pdf` file."""
    if not isinstance(result, Result):
        raise InputError(f"plot takes a Result, not {type(result).__name__}")
    check_plot_path(path)
    from rassp._reporting.plots.page import draw_page

    draw_page(result, path)
