"""A plan as one record a flight: the rows of the JSON, the CSV and the data frame."""

from typing import Any

from rassp._model.costs import PLAIN_DELAY
from rassp._model.plan_checks import runways_of
from rassp._model.result import Result
from rassp._model.units import time_stamp

_FIELDS = (
    *("id", "runway", "time", "ready", "latest", "operation", "wake", "type", "airline"),
    *("row", "index", "time_s", "ready_s", "latest_s", "mean_waiting_s"),
)
_COST_FIELDS = ("delay_s", "cost")


def record_fields(result: Result) -> tuple[str, ...]:
    return _FIELDS if result.cost is None else _FIELDS + _COST_FIELDS


def flight_records(result: Result) -> list[dict[str, Any]]:
    """In order of time, so that a flight given another runway in a spreadsheet falls in place."""
    runways = runways_of(result.sequences).tolist()
    records = [_record(result, index, runways[index]) for index in result.order]
    if result.cost is not None:
        delays, flights = result.delays, result.instance.flights
        for index, record in zip(result.order, records, strict=True):
            cost = (flights[index].cost or PLAIN_DELAY).at(delays[index])
            record.update(zip(_COST_FIELDS, (delays[index], cost), strict=True))
    return records


def _record(result: Result, index: int, runway: int) -> dict[str, Any]:
    instance = result.instance
    flight = instance.flights[index]
    seconds = (
        result.times[index],
        int(instance.earliest[index, runway]),
        int(instance.latest[index, runway]),
    )
    values = (
        *(flight.id, instance.runway_names[runway]),
        *(time_stamp(instance, time) for time in seconds),
        *(flight.operation, flight.wake, flight.type, flight.airline, flight.row, index),
        *(*seconds, result.waiting[index]),
    )
    return dict(zip(_FIELDS, values, strict=True))
