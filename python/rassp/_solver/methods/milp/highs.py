"""Hands a Pyomo model to HiGHS and runs it.

Pyomo's own interface redirects the whole process's output during a solve, cannot be stopped while
it passes a model, and loses the incumbent on Ctrl-C. So the rows go to highspy directly.
"""

import math
from collections.abc import Callable
from typing import Any

import highspy
import numpy as np
import pyomo.core as pyo
from pyomo.repn import generate_standard_repn

from rassp._solver.methods.milp.model import RunwayModel
from rassp._util.types import Plan

_OPTIONS: dict[str, Any] = {
    "output_flag": False,
    # With no pool of threads, a forked child has none to wait for.
    "threads": 1,
    # The optimum is a whole number, and the default relative gap could stop short of it.
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.99,
}
_Status = highspy.HighsModelStatus
_BOUNDED = (_Status.kOptimal, _Status.kTimeLimit, _Status.kInterrupt)
_NOISE = 0.005
"""How far past a whole number a bound must be to count as the next one."""


class Highs:
    """One model inside HiGHS. Binaries that have values are its start."""

    def __init__(self, model: RunwayModel, checkpoint: Callable[[], None]) -> None:
        self._model = model
        self._variables = list(model.component_data_objects(pyo.Var))
        self._column = {id(variable): k for k, variable in enumerate(self._variables)}
        self._highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in _OPTIONS.items():
            self._highs.setOptionValue(option, value)
        self._add_columns()
        self._add_rows(checkpoint)
        self._add_start()

    def run(
        self, seconds: float, stopped: Callable[[], bool], found: Callable[[Plan], None]
    ) -> float:
        """A bound on the objective: inf if there is no plan, and -inf if nothing is known.

        Each plan goes to `found` at once, so that a caller who cannot wait still has it.
        """
        highs = self._highs
        highs.setOptionValue("time_limit", seconds)
        highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(stopped()))
        highs.cbMipImprovingSolution.subscribe(
            lambda event: found(self._plan(event.data_out.mip_solution))
        )
        try:
            highs.run()
        finally:
            highs.clearCallbacks()  # type: ignore[no-untyped-call]
        status, info = highs.getModelStatus(), highs.getInfo()
        if info.primal_solution_status == highspy.kSolutionStatusFeasible:
            found(self._plan(highs.getSolution().col_value))
        if status == _Status.kInfeasible:
            return math.inf
        if status in _BOUNDED and info.valid and math.isfinite(info.mip_dual_bound):
            return math.ceil(info.mip_dual_bound - _NOISE)
        return -math.inf

    def _add_columns(self) -> None:
        lower, upper = np.array([variable.bounds for variable in self._variables], dtype=float).T
        whole = np.flatnonzero([variable.is_integer() for variable in self._variables])
        self._highs.addVars(len(lower), lower, upper)
        kinds = np.full(len(whole), highspy.HighsVarType.kInteger.value, dtype=np.uint8)
        self._highs.changeColsIntegrality(len(whole), whole.astype(np.int32), kinds)
        self._highs.changeColCost(self._column[id(self._model.C)], 1)

    def _add_rows(self, checkpoint: Callable[[], None]) -> None:
        lower, upper, starts = [], [], []
        columns: list[int] = []
        values: list[float] = []
        for constraint in self._model.component_data_objects(pyo.Constraint):
            checkpoint()
            least, body, most = constraint.to_bounded_expression(evaluate_bounds=True)
            row = generate_standard_repn(body, quadratic=False)
            lower.append(-math.inf if least is None else least - row.constant)
            upper.append(math.inf if most is None else most - row.constant)
            starts.append(len(columns))
            columns += (self._column[id(variable)] for variable in row.linear_vars)
            values += row.linear_coefs
        self._highs.addRows(
            len(starts),
            np.array(lower, dtype=float),
            np.array(upper, dtype=float),
            len(columns),
            np.array(starts, dtype=np.int32),
            np.array(columns, dtype=np.int32),
            np.array(values, dtype=float),
        )

    def _add_start(self) -> None:
        start = {k: v.value for k, v in enumerate(self._variables) if v.value is not None}
        if start:
            columns, values = np.array(list(start), np.int32), np.array([*start.values()], float)
            self._highs.setSolution(len(start), columns, values)

    def _plan(self, values: Any) -> Plan:
        for variable, value in zip(self._variables, values, strict=True):
            variable.set_value(float(value), skip_validation=True)
        return Plan(self._model.sequences(), self._model.order())
