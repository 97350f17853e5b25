"""One model, built and solved in a thread of its own, so that the caller can always walk away.

Neither importing Pyomo nor every phase of HiGHS can be interrupted. HiGHS also keeps its scheduler
for each thread, so a fresh thread shares nothing with other solves or with a caller's own.
"""

import math
import os
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress

from rassp._solver.methods.milp.formulation import Formulation
from rassp._util.budget import TimeBudget
from rassp._util.errors import InputError
from rassp._util.types import Plan

PYOMO = threading.Lock()
"""Held while Pyomo is imported or builds a model: it has global state."""

if hasattr(os, "register_at_fork"):
    # A child must not inherit a half-imported Pyomo.
    os.register_at_fork(
        before=PYOMO.acquire, after_in_parent=PYOMO.release, after_in_child=PYOMO.release
    )

_POLL = 0.05
"""Seconds between looks for Ctrl-C, and how long HiGHS gets to hand in its bound."""


class _Stopped(Exception):
    """The caller has left."""


class Attempt:
    """`plans` and `bound` hold what is known, however `run` ends."""

    def __init__(self, data: Formulation, start: Plan | None, budget: TimeBudget) -> None:
        self.plans: list[Plan] = []
        self.bound = -math.inf
        self._data, self._start, self._budget = data, start, budget
        self._stop = threading.Event()

    def run(self) -> None:
        worker = ThreadPoolExecutor(1, "rassp-milp")
        try:
            work = worker.submit(self._work)
            while not work.done() and not self._budget.passed:
                wait([work], min(_POLL, self._budget.remaining))
            wait([work], _POLL)
        finally:
            self._stop.set()
            worker.shutdown(wait=False)
        if work.done():
            with suppress(_Stopped):
                work.result()

    def findings(self) -> tuple[float, list[Plan]]:
        """The bound, and those plans that really obey the rules on order."""
        # The bound first: a worker that is still running sets it after its last plan.
        bound, plans = self.bound, []
        for found in list(self.plans):
            with suppress(InputError):
                plans.append(self._data.problem.checked_plan(*found))
        return bound, plans

    def _work(self) -> None:
        with PYOMO:
            self._checkpoint()
            from rassp._solver.methods.milp.highs import Highs
            from rassp._solver.methods.milp.model import build

            self._checkpoint()
            model = build(self._data, self._checkpoint)
            if self._start is not None:
                model.start_from(*self._start)
            highs = Highs(model, self._checkpoint)
        self._checkpoint()
        self.bound = highs.run(self._budget.remaining, self._stop.is_set, self.plans.append)

    def _checkpoint(self) -> None:
        if self._stop.is_set() or self._budget.passed:
            raise _Stopped
