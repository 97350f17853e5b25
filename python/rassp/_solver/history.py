"""The bounds of a solve over time."""

import time

from rassp._model.result import Progress
from rassp._solver.settings import Settings


class History:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.steps: list[Progress] = []

    def note(self, lower: float, upper: float) -> None:
        """Keeps the bounds if they have moved, and tells the caller's `progress`."""
        last = self.steps[-1] if self.steps else None
        if last is None or (last.lower_bound, last.upper_bound) != (lower, upper):
            self.steps.append(Progress(time.monotonic() - self._settings.started, lower, upper))
            if self._settings.progress:
                self._settings.progress(self.steps[-1])
