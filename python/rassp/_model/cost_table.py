"""The flights' costs and deadlines in the searches' terms: whole numbers, and times from zero."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from rassp import _core
from rassp._model.costs import PLAIN_DELAY, Cost, plain
from rassp._model.flight import Flight, due_time
from rassp._model.rules import Rules
from rassp._util.errors import InputError
from rassp._util.limits import MAX_COST
from rassp._util.types import Ints, Mask

NO_DEADLINE = _core.BARRED


class CostTable:
    """Every cost here is `scale` times the user's, so that all rates are whole."""

    def __init__(
        self,
        flights: Sequence[Flight],
        rules: Rules,
        ready: Ints,
        origin: int,
        horizon: int,
        stray: int,
    ) -> None:
        """`ready` holds the soonest ready times, and no plan need end after `horizon`.

        A scenario may make a wait longer than that by up to `stray`.
        """
        self.has_target: Mask = np.array([f.target is not None for f in flights], dtype=bool)
        self.targets: Ints = ready.copy()
        self.targets[self.has_target] = [f.target - origin for f in flights if f.target is not None]
        self.due: Ints = np.array([_due(f, origin) for f in flights], dtype=np.int64)
        """The deadlines as they were given, or `NO_DEADLINE`."""
        if rules.max_wait is not None:
            self.due = np.minimum(self.due, ready + rules.max_wait)
        extended = self.due.copy()
        for flight, seconds in rules.deadline_extensions.items():
            extended[flight] += seconds
        self.deadlines: Ints = np.where(extended > horizon, NO_DEADLINE, np.maximum(extended, -1))
        """The deadlines that bind."""
        costs = [flight.cost or PLAIN_DELAY for flight in flights]
        distinct = {id(cost): cost for cost in costs}
        self.scale = math.lcm(*(r.denominator for c in distinct.values() for r in _rates(c)))
        scaled = {key: [int(r * self.scale) for r in _rates(c)] for key, c in distinct.items()}
        longest = horizon + stray - int(self.targets.min(initial=0))
        _check_size(sum(max(scaled[id(cost)]) for cost in costs) * longest, self.scale)
        rates = np.array([scaled[id(cost)][:2] for cost in costs], dtype=np.int64).reshape(-1, 2)
        self.early_rates, self.rates = rates.T
        self.steeper = [
            (flight, after, scaled[id(cost)][step + 2] - scaled[id(cost)][step + 1])
            for flight, cost in enumerate(costs)
            for step, (after, _) in enumerate(cost.steeper)
            if after < longest
        ]
        """A flight, a delay, and what its rate rises by from there on."""

    def for_core(self, problem: _core.Problem) -> _core.Costs:
        terms = (self.targets, self.has_target, self.early_rates, self.rates, self.deadlines)
        return _core.Costs(problem, np.column_stack(terms), self.steeper)

    def at(self, times: Ints) -> Ints:
        """Each flight's cost if it goes at `times`."""
        delays = times - self.targets
        costs: Ints = np.maximum(delays * self.rates, -delays * self.early_rates)
        for flight, after, rise in self.steeper:
            costs[flight] += max(delays[flight] - after, 0) * rise
        return costs

    def amount(self, scaled: int, scenarios: int = 1) -> float:
        """The user's figure for a sum of scaled costs, as a mean over `scenarios`."""
        return plain(Fraction(int(scaled), self.scale * scenarios))


def _due(flight: Flight, origin: int) -> int:
    due = due_time(flight)
    return NO_DEADLINE if due is None else min(NO_DEADLINE, due - origin)


def _rates(cost: Cost) -> tuple[int | Fraction, ...]:
    return cost.early_rate, cost.rate, *(rate for _, rate in cost.steeper)


def _check_size(dearest: int, scale: int) -> None:
    if dearest > MAX_COST:
        unit = f", counted in parts of 1/{scale:,}" if scale > 1 else ""
        raise InputError(
            f"a plan could cost more than the limit of {MAX_COST:,}{unit}: "
            "give smaller rates, or round them to fewer decimals"
        )
