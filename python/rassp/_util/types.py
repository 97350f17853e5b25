"""Type names shared across the package."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

Sequences = tuple[tuple[int, ...], ...]
"""For each runway, its flights' indices in order."""


class Plan(NamedTuple):
    sequences: Sequences
    order: tuple[int, ...] = ()
    """All flights in one order, which settles pairs on dependent runways. Empty on independent."""


Operation = Literal["arrival", "departure"]
CriterionName = Literal["regret", "nominal", "absolute", "delay", "expected-delay"]
DelayModel = Literal["shared", "independent"]
Status = Literal["optimal", "feasible"]


def largest(values: Ints) -> int:
    """As `int(values.max())`, which takes several times as long on a small array."""
    return values.item(values.argmax())
