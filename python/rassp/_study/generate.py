"""Random instances by the paper's recipe."""

import math
import numbers
import random
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from rassp._model.flight import Flight
from rassp._model.instance import Instance
from rassp._model.standards import OPERATIONS, STANDARDS
from rassp._util.checks import listed, whole_number
from rassp._util.durations import Duration, seconds
from rassp._util.errors import InputError
from rassp._util.limits import MAX_FLIGHTS, MAX_RUNWAYS


class Shape(NamedTuple):
    flights: int
    runways: int
    mix: Sequence[float]
    """The proportions of heavy, large and small aircraft."""


BETAS = (60, 120)
_TWO_WAKES, _THREE_WAKES = (1, 1, 0), (3, 2, 1)
_SIZES = {2: (6, 12, 18, 24, 30), 3: (10, 18, 28, 36, 46)}
_SERIES = {
    1001: (2, _TWO_WAKES),
    2001: (2, _THREE_WAKES),
    3001: (3, _TWO_WAKES),
    4001: (3, _THREE_WAKES),
}
PAPER = {
    id: Shape(flights, runways, mix)
    for first, (runways, mix) in _SERIES.items()
    for id, flights in enumerate(_SIZES[runways], first)
}
_CLASSIC = STANDARDS["classic"]
_WAKES = _CLASSIC.categories


def generate(
    id: int | None = None,
    *,
    beta: Duration = 60,
    seed: int = 0,
    flights: int | None = None,
    runways: int | None = None,
    mix: Sequence[float] | None = None,
    horizon: Duration | None = None,
) -> Instance:
    """A random instance by the recipe of Ng, Lee, Chan and Qin (2017).

    Each flight arrives or departs with equal chance, and is separated by the `classic` table.
    The same arguments always give the same instance.

    Args:
        id: One of the paper's sizes: 1001 to 1005, 2001 to 2005, 3001 to 3005 or 4001 to 4005.
            `flights`, `runways` and `mix` replace its own.
        beta: The widest delay window. Each is from 1 s to this wide.
        seed: Picks one of the instances of this size.
        flights: The number of flights. Needed without an `id`.
        runways: The number of runways. Two without an `id`.
        mix: The proportions of heavy, large and small aircraft. 3, 2, 1 without an `id`.
        horizon: On each runway, a flight's earliest time is uniform from 0 to this.
            60·flights/runways seconds unless given.

    Returns:
        The instance, whose flights are named F1, F2 and so on.

    Raises:
        InputError: If the id is unknown, or an argument is out of range.

    Examples:
        >>> instance = rassp.generate(1002, beta=120, seed=3)
        >>> len(instance.flights), instance.runways
        (12, 2)
        >>> own = rassp.generate(flights=4, runways=1, mix=(1, 3, 0), horizon="10m")
        >>> sorted(flight.wake for flight in own.flights)
        ['heavy', 'large', 'large', 'large']
    """
    id = None if id is None else paper_id(id)
    if id is None and flights is None:
        raise InputError("give an instance's id, such as 1001, or a number of flights")
    shape = Shape(0, 2, _THREE_WAKES) if id is None else PAPER[id]
    count = whole_number("flights", shape.flights if flights is None else flights, 1, MAX_FLIGHTS)
    runways = whole_number("runways", shape.runways if runways is None else runways, 1, MAX_RUNWAYS)
    widest = whole_number("beta, in seconds,", seconds("beta", beta), 1)
    span = 60 * count // runways if horizon is None else seconds("horizon", horizon)
    # Only random() is promised to give the same numbers in every version of Python.
    draw = random.Random(f"{id} {widest} {whole_number('seed', seed)}").random
    wakes = sorted(_wakes(count, shape.mix if mix is None else mix), key=lambda _: draw())
    kinds = [(OPERATIONS[int(2 * draw())], _WAKES[wake]) for wake in wakes]
    earliest = [[int((span + 1) * draw()) for _ in range(runways)] for _ in range(count)]
    latest = [[time + 1 + int(widest * draw()) for time in times] for times in earliest]
    return Instance(
        earliest,
        latest,
        _CLASSIC.seconds,
        classes=[_CLASSIC.classes.index(kind) for kind in kinds],
        flights=[
            Flight(f"F{number}", operation=operation, wake=wake)
            for number, (operation, wake) in enumerate(kinds, 1)
        ],
    )


def paper_id(id: object) -> int:
    if isinstance(id, numbers.Integral) and int(id) in PAPER:
        return int(id)
    known = ", ".join(f"{first} to {first + 4}" for first in _SERIES)
    raise InputError(f"the paper has no instance {id!r}: its ids are {known}")


def _wakes(count: int, mix: object) -> list[int]:
    """`count` wake categories, as near to the proportions of `mix` as whole numbers come."""
    parts = listed("mix", mix)
    valid = all(isinstance(part, numbers.Real) and 0 <= float(part) < math.inf for part in parts)
    if len(parts) != len(_WAKES) or not valid or not any(parts):
        raise InputError(
            f"mix is {mix!r}: give the proportions of heavy, large and small, such as 3, 2, 1"
        )
    weights = [Fraction(float(part)) for part in parts]
    due = [count * weight / sum(weights) for weight in weights]
    wakes = [wake for wake, share in enumerate(due) for _ in range(math.floor(share))]
    by_remainder = sorted(range(len(due)), key=lambda wake: -(due[wake] % 1))
    return wakes + by_remainder[: count - len(wakes)]
