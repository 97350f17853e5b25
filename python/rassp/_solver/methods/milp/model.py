"""The Pyomo model of least makespan under a ready matrix."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

import numpy as np
import pyomo.core as pyo

from rassp._solver.methods.milp.formulation import Formulation
from rassp._util.errors import InputError
from rassp._util.types import Sequences

_Rows = Iterator[tuple[str, tuple[int, ...], Any]]
"""Constraints, each with the name of its family and its index there."""

_FAMILIES = (
    "one_runway",
    "ready",
    "makespan",
    "ordered",
    "together",
    "separated",
    "ranked",
    "workload",
)


class RunwayModel(pyo.ConcreteModel):  # type: ignore[misc]
    """`x[j, r]`: flight j uses runway r. `y[i, j, r]`: i is anywhere before j on it."""

    def sequences(self) -> Sequences:
        """The plan that the variables hold: for each runway, its flights' indices in order."""
        if any(variable.value is None for variable in self.x.values()):
            raise InputError("the model holds no plan yet: solve it and load the solution")
        ahead = dict.fromkeys(self.flights, 0)
        for (_, follower, _), variable in self.y.items():
            ahead[follower] += round(variable.value or 0)
        queue = sorted(ahead, key=ahead.__getitem__)
        used = {index for index, variable in self.x.items() if variable.value > 0.5}
        return tuple(tuple(j for j in queue if (j, r) in used) for r in self.runways)

    def start_from(self, plan: Sequences) -> None:
        """Set the binaries to `plan`, which must end within the model's horizon."""
        for variable in (*self.x.values(), *self.y.values()):
            variable.value = 0
        for runway, sequence in enumerate(plan):
            for flight in sequence:
                self.x[flight, runway].value = 1
            for leader, follower in combinations(sequence, 2):
                self.y[leader, follower, runway].value = 1


def build(data: Formulation, checkpoint: Callable[[], None] = lambda: None) -> RunwayModel:
    """The model, with `C` as its objective. `checkpoint` is called often, and may raise."""
    model = RunwayModel(name="rassp")
    _add_variables(model, data)
    model.objective = pyo.Objective(expr=model.C)
    for family in _FAMILIES:
        model.add_component(family, pyo.Constraint(pyo.Any))
    for rows in (_flight_rows, _order_rows, _separation_rows, _load_rows):
        for family, index, row in rows(model, data):
            checkpoint()
            model.component(family)[index] = row
    return model


def _add_variables(model: RunwayModel, data: Formulation) -> None:
    count, runways = data.ready.shape
    first_ready = data.ready.min(axis=1).tolist()
    model.flights = pyo.Set(initialize=range(count))
    model.runways = pyo.Set(initialize=range(runways))
    model.uses = pyo.Set(dimen=2, initialize=map(tuple, np.argwhere(data.allowed).tolist()))
    model.orders = pyo.Set(dimen=3, initialize=map(tuple, np.argwhere(data.orders()).tolist()))
    model.x = pyo.Var(model.uses, domain=pyo.Binary)
    model.y = pyo.Var(model.orders, domain=pyo.Binary)
    model.T = pyo.Var(model.flights, bounds=lambda _, j: (first_ready[j], data.most))
    model.C = pyo.Var(domain=pyo.Integers, bounds=(data.least, data.most))
    model.position = pyo.Var(model.flights, bounds=(0, count - 1), dense=False)


def _flight_rows(model: RunwayModel, data: Formulation) -> _Rows:
    for j, ready in enumerate(data.ready.tolist()):
        usable = [r for r in model.runways if data.allowed[j, r]]
        yield "one_runway", (j,), sum(model.x[j, r] for r in usable) == 1
        yield "ready", (j,), model.T[j] >= sum(ready[r] * model.x[j, r] for r in usable)
        yield "makespan", (j,), model.T[j] <= model.C


def _order_rows(model: RunwayModel, data: Formulation) -> _Rows:
    """Two flights have an order on a runway exactly when both use it."""
    for r in model.runways:
        for i, j in combinations(np.flatnonzero(data.allowed[:, r]).tolist(), 2):
            ways = [model.y[way] for way in ((i, j, r), (j, i, r)) if way in model.orders]
            yield "ordered", (i, j, r), model.x[i, r] + model.x[j, r] <= 1 + sum(ways)
            if ways:
                yield "together", (i, j, r), sum(ways) <= model.x[i, r]
                yield "together", (j, i, r), sum(ways) <= model.x[j, r]


def _separation_rows(model: RunwayModel, data: Formulation) -> _Rows:
    count = len(data.ready)
    for i, j in np.argwhere(data.orders().any(axis=2)).tolist():
        before = sum(model.y[i, j, r] for r in model.runways if (i, j, r) in model.orders)
        gap = int(data.separation[i, j])
        big_m = data.most + gap - model.T[j].lb
        yield "separated", (i, j), model.T[j] - model.T[i] >= gap - big_m * (1 - before)
        if gap == 0:
            # Times cannot rule out a cycle of zero separations, so positions do.
            step = model.position[j] - model.position[i]
            yield "ranked", (i, j), step >= 1 - count * (1 - before)


def _load_rows(model: RunwayModel, data: Formulation) -> _Rows:
    """Of a runway's flights ready from some time on, all but one add their least separation."""
    orders = data.orders()
    for r in model.runways:
        gaps = np.ma.masked_array(data.separation, ~orders[:, :, r])
        # The least gap behind each flight, then the least gap ahead of it.
        for side, least_gap in enumerate(gaps.min(axis=axis).filled(0) for axis in (1, 0)):
            for start in np.unique(data.ready[data.allowed[:, r], r]).tolist():
                later = np.flatnonzero(data.allowed[:, r] & (data.ready[:, r] >= start)).tolist()
                base = start - int(least_gap[later].max())
                # The row has to hold too when the runway takes none of them.
                if base <= data.least < base + least_gap[later].sum():
                    load = sum(int(least_gap[j]) * model.x[j, r] for j in later)
                    yield "workload", (r, side, start), base + load <= model.C
