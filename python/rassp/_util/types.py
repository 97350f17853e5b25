"""Type names shared across the package."""

from typing import Literal

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

Plan = tuple[tuple[int, ...], ...]
"""For each runway, its flights' indices in order."""

Operation = Literal["arrival", "departure"]
Criterion = Literal["regret", "nominal", "absolute"]
DelayModel = Literal["shared", "independent"]
Status = Literal["optimal", "feasible"]
