"""Why a simulation's figures may mislead."""

from collections.abc import Iterator, Sequence

import numpy as np

from rassp._model.criteria import CRITERIA
from rassp._model.flight import Flight
from rassp._model.instance import Instance
from rassp._operations.simulation.schedule import Schedule
from rassp._solver.refusals import timed_rules
from rassp._util.spelling import option
from rassp._util.text import counted
from rassp._util.types import Ints
from rassp._util.wording import some

_MOST_OUTSIDE = 0.25


def on_true_times(schedule: Schedule, truth: Ints, flights: Sequence[Flight]) -> Iterator[str]:
    """`flights` is empty where their actual times are not used."""
    known = np.flatnonzero([flight.actual is not None for flight in flights])
    if 0 < len(known) < len(flights):
        missing = [str(flight) for flight in flights if flight.actual is None]
        yield f"drew a true time for flights with no actual time: {some(missing)}"
    errors, windows = (truth - schedule.estimates)[known], schedule.windows[known]
    outside = np.count_nonzero((errors < windows[:, 0]) | (errors > windows[:, 1]))
    if outside > _MOST_OUTSIDE * len(known):
        yield (
            f"{outside:,} of {counted(len(known), 'actual time')} lie outside their delay windows, "
            f"so the policies plan for the wrong delays: learn them for {option('delays')}, or "
            f"draw true times within the windows with {option('actual', False)}"
        )


def on_policies(
    instance: Instance, policies: Sequence[str], let_off: Sequence[str]
) -> Iterator[str]:
    """`let_off` are the policies under which the limit on overtaking did not always hold."""
    for name in policies:
        if name in CRITERIA and not CRITERIA[name].counts_cost and (rules := timed_rules(instance)):
            yield (
                f"the policy {name} cannot plan for {' or '.join(rules)}: its flights keep out of "
                "closed times, but it does not try to meet deadlines, and it guarantees nothing"
            )
    if let_off:
        yield (
            f"under {' and '.join(let_off)}, a flight that lost its runway to a closed time was "
            f"passed by more than {option('max_overtake')} allows, or it would have waited an hour"
        )
