"""What a replay found."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rassp._files import FilePath
from rassp._result import Result
from rassp._text import counted
from rassp._types import Floats, Ints
from rassp._views.layout import Block, Table, as_html, as_text
from rassp._views.units import time_label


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
        from rassp._plot.replay import draw_replay

        draw_replay(self.result.instance, _heading(self), _rows(self), path)

    def __str__(self) -> str:
        return as_text(_blocks(self))

    def _repr_html_(self) -> str:
        return as_html(_blocks(self))


def _figures(values: Ints | Floats) -> dict[str, float]:
    p95 = np.percentile(values, 95, method="inverted_cdf")
    return {"mean": float(values.mean()), "p95": float(p95), "worst": float(values.max())}


def _heading(replay: Replay) -> str:
    instance = replay.result.instance
    delays = counted(len(replay.finish["plan"]), "sampled scenario")
    return (
        f"{counted(len(instance.flights), 'flight')} on {counted(instance.runways, 'runway')}, "
        f"replayed against {'their actual times' if replay.actual else delays}"
    )


def _rows(replay: Replay) -> dict[str, Any]:
    """The summary under the names that people read."""
    result = replay.result
    robust = result.criterion == "regret" and result.method not in ("fcfs", "given")
    labels = (
        "Robust plan" if robust else "This plan",
        "Nominal optimum",
        "FCFS plan",
        "Controller",
    )
    return dict(zip(labels, replay.summary().values(), strict=True))


def _blocks(replay: Replay) -> list[Block]:
    columns = {"mean": "Mean", "p95": "95th percentile", "worst": "Worst"}
    if replay.actual:
        columns = {"mean": "Actual"}
    shown: dict[str, Callable[[float], str]] = {
        "finish": lambda time: time_label(replay.result.instance, round(time)),
        "waiting": lambda seconds: f"{seconds:.1f} s",
    }
    tables = [
        Table(
            "",
            [title, *columns.values()],
            "<" + ">" * len(columns),
            [
                [label, *(shown[measure](figures[measure][column]) for column in columns)]
                for label, figures in _rows(replay).items()
            ],
        )
        for measure, title in (("finish", "Last operation"), ("waiting", "Waiting per flight"))
    ]
    legend = (
        "The three plans fix runways and order beforehand. The controller has no plan, and serves "
        "flights first come, first served as they really turn up."
    )
    return [f"{_heading(replay)}.", *tables, legend]
