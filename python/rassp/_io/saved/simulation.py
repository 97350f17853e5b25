"""A simulation as JSON members and as rows. It is a report, and cannot be opened again."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rassp._model.simulation import Simulation
from rassp._model.units import time_stamp

FLIGHT_FIELDS = (
    *("policy", "seed", "day", "id", "row", "runway", "ready", "time", "operation", "wake"),
    *("airline", "ready_s", "time_s", "waiting_s", "cost", "overrun_s", "changes"),
)


def simulation_members(simulation: Simulation) -> dict[str, Any]:
    return {
        "flights": len(simulation.instance.flights),
        "runways": simulation.instance.runway_names,
        "days": simulation.days,
        "seeds": simulation.seeds,
        "drawn": simulation.drawn,
        "freeze_s": simulation.freeze,
        "every_s": simulation.every,
        "lookahead_s": simulation.lookahead,
        "sharpen": simulation.sharpen,
        "hindsight_proven": int(simulation.proven.sum()),
        "policies": simulation.summary(),
        "notices": simulation.notices,
    }


def summary_records(simulation: Simulation) -> list[dict[str, Any]]:
    """One for each policy. A figure's interval is in `_low` and `_high`."""
    return [
        {"policy": policy}
        | {
            name if end == "value" else f"{name}_{end}": value
            for name, figure in figures.items()
            for end, value in figure.items()
        }
        for policy, figures in simulation.summary().items()
    ]


def flight_rows(simulation: Simulation) -> Iterator[dict[str, Any]]:
    """For each policy and seed, the flights in order of time."""
    instance, days = simulation.instance, simulation.day.tolist()
    for policy, served in simulation.served.items():
        columns = (served.runway, served.ready, served.time, served.waiting, served.cost)
        for seed in range(simulation.seeds):
            own = (column[seed].tolist() for column in (*columns, served.overrun, served.changes))
            entries = list(zip(*own, strict=True))
            for index in np.argsort(served.time[seed], kind="stable").tolist():
                flight, (runway, ready, time, *figures) = instance.flights[index], entries[index]
                values = (
                    *(policy, seed, days[index], flight.id, flight.row),
                    instance.runway_names[runway],
                    *(time_stamp(instance, ready), time_stamp(instance, time)),
                    *(flight.operation, flight.wake, flight.airline, ready, time, *figures),
                )
                yield dict(zip(FLIGHT_FIELDS, values, strict=True))
