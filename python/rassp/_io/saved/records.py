"""A plan as one record a flight: the rows of the JSON, the CSV and the data frame."""

from typing import Any

from rassp._model.result import Result
from rassp._model.units import time_stamp

FIELDS = (
    *("id", "runway", "time", "ready", "latest", "operation", "wake", "type", "airline"),
    *("row", "index", "time_s", "ready_s", "latest_s", "mean_waiting_s"),
)


def flight_records(result: Result) -> list[dict[str, Any]]:
    """In order of time, so that a flight given another runway in a spreadsheet falls in place."""
    records = [
        _record(result, index, runway)
        for runway, sequence in enumerate(result.sequences)
        for index in sequence
    ]
    # The sort is stable, which keeps the order of flights that go in the same second.
    return sorted(records, key=lambda record: record["time_s"])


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
    return dict(zip(FIELDS, values, strict=True))
