"""An earlier plan as it has really run, by what an updated list says has gone."""

from dataclasses import replace

import numpy as np

from rassp._model.instance import allowed_on
from rassp._operations.earlier import Earlier


def as_reported(earlier: Earlier, now: int) -> tuple[Earlier, set[int]]:
    """The plan with the list's own times for flights that have gone, and all that have gone.

    The planned time decides only where the list is silent.
    """
    instance, times = earlier.instance, dict(earlier.times)
    runway_of = {j: runway for runway, sequence in enumerate(earlier.sequences) for j in sequence}
    gone = {j for j, r in runway_of.items() if max(times[j], instance.earliest[j, r]) < now}
    said = {j: flight for j, flight in enumerate(instance.flights) if flight.gone is not None}
    if not said:
        return earlier, gone
    earliest, latest = instance.earliest.copy(), instance.latest.copy()
    was = earlier.earliest.copy()
    for j, flight in said.items():
        if not flight.gone or (flight.actual is not None and flight.actual > now):
            gone.discard(j)
        elif flight.actual is not None or j not in gone:
            went = min(int(earliest[j].min()), now) if flight.actual is None else flight.actual
            times[j] = was[j] = earliest[j] = latest[j] = went
            gone.add(j)
    allowed = allowed_on(instance)
    for j in sorted(gone - runway_of.keys()):
        # The plan never had it, so take the runway that was clearest at the time.
        clear = np.where(allowed[j], np.inf, -1)
        for other in gone & runway_of.keys():
            runway = runway_of[other]
            clear[runway] = min(clear[runway], abs(times[other] - times[j]))
        runway_of[j] = int(clear.argmax())
    planned = dict.fromkeys((*earlier.order, *runway_of))
    order = sorted(planned, key=lambda j: (j not in gone, times[j]))
    flights = [replace(f, gone=None) if j in said else f for j, f in enumerate(instance.flights)]
    ran = replace(
        earlier,
        instance=instance.replace(earliest=earliest, latest=latest, flights=flights),
        sequences=tuple(
            tuple(j for j in order if runway_of[j] == runway) for runway in range(instance.runways)
        ),
        order=tuple(order),
        times=times,
        earliest=was,
    )
    return ran, gone
