"""A plan as one record a flight: the rows of the JSON, the CSV and the data frame."""

from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from rassp._checks import one_of
from rassp._errors import InputError
from rassp._views.units import time_stamp

if TYPE_CHECKING:
    from rassp._result import Result

FIELDS = (
    *("id", "runway", "time", "ready", "latest", "operation", "wake", "type", "airline"),
    *("row", "index", "time_s", "ready_s", "latest_s", "mean_waiting_s"),
)
_FRAME_LIBRARIES = ("pandas", "polars", "pyarrow")


def flight_records(result: "Result") -> list[dict[str, Any]]:
    """In order of time, so that a flight given another runway in a spreadsheet falls in place."""
    records = [
        _record(result, index, runway)
        for runway, sequence in enumerate(result.sequences)
        for index in sequence
    ]
    # The sort is stable, which keeps the order of flights that go in the same second.
    return sorted(records, key=lambda record: record["time_s"])


def _record(result: "Result", index: int, runway: int) -> dict[str, Any]:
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


def data_frame(result: "Result", library: str | None) -> Any:
    import narwhals

    wanted = _FRAME_LIBRARIES if library is None else [one_of("library", library, _FRAME_LIBRARIES)]
    backend: Any = next((name for name in wanted if find_spec(name)), None)
    if backend is None:
        raise InputError(f"to_frame needs {' or '.join(wanted)}: run pip install {wanted[0]}")
    records = flight_records(result)
    columns = {name: [record[name] for record in records] for name in FIELDS}
    return narwhals.from_dict(columns, backend=backend).to_native()
