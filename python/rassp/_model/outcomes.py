"""What a replay found."""

from dataclasses import dataclass, field

import numpy as np

from rassp._model.result import Result
from rassp._model.views import views
from rassp._util.files import FilePath
from rassp._util.public import public
from rassp._util.types import Floats, Ints


@public
@dataclass(frozen=True, kw_only=True, eq=False)
class Replay:
    """One figure a scenario, under the keys `plan`, `nominal`, `fcfs` and `controller`."""

    result: Result = field(repr=False)
    """The plan under the key `plan`."""
    actual: bool
    finish: dict[str, Ints] = field(repr=False)
    """The time of the last operation, on the instance's axis."""
    waiting: dict[str, Floats] = field(repr=False)
    """The mean over the flights."""
    notices: tuple[str, ...]

    def summary(self) -> dict[str, dict[str, dict[str, float]]]:
        """The `mean`, `p95` and `worst` of `finish` and `waiting`, for each key."""
        return {
            name: {"finish": _figures(finish), "waiting": _figures(self.waiting[name])}
            for name, finish in self.finish.items()
        }

    def plot(self, path: FilePath) -> None:
        """Draws the summary to a `.png`, `.svg` or `.pdf` file."""
        views().draw(self, path)

    def __str__(self) -> str:
        return str(views().text(self))

    def _repr_html_(self) -> str:
        return str(views().html(self))


def _figures(values: Ints | Floats) -> dict[str, float]:
    p95 = np.percentile(values, 95, method="inverted_cdf")
    return {"mean": float(values.mean()), "p95": float(p95), "worst": float(values.max())}
