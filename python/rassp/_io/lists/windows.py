"""Each flight's delay window on each runway, and the time at which it really came."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rassp._io.column import Column, Listing, Unreadable
from rassp._io.delays import DEFAULT_LATE, DEFAULT_NOTICE, by_operation
from rassp._io.options import ReadOptions
from rassp._io.runways import runway_index
from rassp._io.times.axis import Axis
from rassp._io.times.spelling import Spelling, is_number, spelling_of, unit_in
from rassp._util.durations import seconds
from rassp._util.errors import InputError
from rassp._util.limits import MAX_HORIZON
from rassp._util.types import Ints, Mask
from rassp._util.wording import row_numbers


def runways_in_headers(listing: Listing) -> list[str]:
    return list(dict.fromkeys(role.partition(":")[2] for role in listing.columns if ":" in role))


def with_first_runway_time(listing: Listing) -> Listing:
    """The list with a `time` column made of each row's first time for a runway."""
    columns = [column for role, column in listing.columns.items() if role.startswith("time:")]
    picked = [
        next((column for column in columns if column.cells[index]), columns[0])
        for index in range(len(listing.rows))
    ]
    return replace(listing, columns=listing.columns | {"time": Column.picked(picked)})


def windows(
    listing: Listing, axis: Axis, times: list[int], runways: Sequence[str], options: ReadOptions
) -> tuple[Ints, Ints, Mask]:
    """Earliest and latest times, flights by runways, and which have a time of that runway's own."""
    ready = np.repeat(np.array(times, dtype=np.int64)[:, None], len(runways), axis=1)
    own = np.zeros(ready.shape, dtype=bool)
    for runway, column in _by_runway(listing, "time", runways):
        ready[:, runway], own[:, runway] = _times(listing, column, axis, times)
    late, known = _lateness(listing, options)
    latest, settled = ready + late[:, None], np.repeat(known[:, None], len(runways), axis=1)
    ends = _by_runway(listing, "latest", runways)
    if "latest" in listing.columns:
        ends = [(r, listing.columns["latest"]) for r in range(len(runways))] + ends
    parsed = {id(c): _times(listing, c, axis, times) for c in {id(c): c for _, c in ends}.values()}
    for runway, column in ends:
        values, filled = parsed[id(column)]
        for index in np.flatnonzero(filled & (values < ready[:, runway]))[:1]:
            start = listing.cells("time")[index]
            raise column.refusal(
                index, f"is before the flight's time, {start}: correct one of them"
            )
        latest[filled, runway], settled[filled, runway] = values[filled], True
    if not settled.all():
        listing.notices.append(DEFAULT_NOTICE)
    if options.late is not None and (ends or "late" in listing.columns):
        listing.notices.append("--late holds only for flights with no latest or late of their own")
    early = by_operation("early", options.early)
    ahead = np.array([early.get(operation, 0) for operation in listing.cells("operation")])
    return ready - ahead[:, None], latest, own


def actual_times(listing: Listing, axis: Axis, times: list[int]) -> list[int | None]:
    """Planning does not need these, so a bad one earns a notice and not a refusal."""
    column = listing.columns.get("actual")
    if column is None:
        return [None] * len(times)
    stamps, _ = column.tried(_spelling(column, axis, []).time)
    found: list[int | None] = []
    for stamp, time in zip(stamps, times, strict=True):
        try:
            placed = None if stamp is None else axis.near(stamp, time)
        except Unreadable:
            placed = None
        found.append(placed if placed is not None and abs(placed - time) < MAX_HORIZON else None)
    cells = zip(listing.rows, column.cells, found, strict=True)
    if bad := [row for row, cell, time in cells if cell and time is None]:
        listing.notices.append(f"could not read {column.label} as times in {row_numbers(bad)}")
    return found


def _by_runway(listing: Listing, role: str, runways: Sequence[str]) -> list[tuple[int, Column]]:
    found = []
    for name, column in listing.columns.items():
        if name.startswith(f"{role}:"):
            runway = name.partition(":")[2]
            try:
                found.append((runway_index(runway, runways), column))
            except Unreadable as complaint:
                place = f"{listing.source}, {column.label}"
                raise InputError(f"{place}: {runway!r} {complaint}") from None
    return found


def _spelling(column: Column, axis: Axis, notices: list[str]) -> Spelling:
    """As the `time` column has it, and for the rest as this column shows."""
    spelling = spelling_of(column, axis.spelling, notices)
    # Plain seconds cannot be set beside clock times.
    return spelling if spelling.has_clock == axis.spelling.has_clock else axis.spelling


def _times(listing: Listing, column: Column, axis: Axis, times: list[int]) -> tuple[Ints, Mask]:
    """A column's times, or the flight's own in place of an empty cell, and which are filled."""
    placed = []
    for index, stamp in enumerate(column.parsed(_spelling(column, axis, listing.notices).time)):
        try:
            placed.append(times[index] if stamp is None else axis.near(stamp, times[index]))
        except Unreadable as complaint:
            raise column.refusal(index, complaint) from None
        if abs(placed[-1] - times[index]) > MAX_HORIZON // 8:
            raise column.refusal(index, "is over a year from the flight's time: correct it")
    return np.array(placed, dtype=np.int64), np.array([bool(cell) for cell in column.cells])


def _lateness(listing: Listing, options: ReadOptions) -> tuple[Ints, Mask]:
    """How late each flight may be, and whether the user said so."""
    given = by_operation("late", options.late)
    lengths = [given.get(operation) for operation in listing.cells("operation")]
    if column := listing.columns.get("late"):
        unit = unit_in(column.label)
        if unit is None and any(map(is_number, set(column.cells))):
            listing.notices.append(f"took the numbers in {column.label} as seconds; 5m is minutes")
        cells = column.parsed(lambda text: _length(text, "m" if unit == "minutes" else "s"))
        lengths = [a if a is not None else b for a, b in zip(cells, lengths, strict=True)]
    filled = [DEFAULT_LATE if length is None else length for length in lengths]
    return np.array(filled, dtype=np.int64), np.array([length is not None for length in lengths])


def _length(text: str, unit: str) -> int:
    try:
        length = seconds("late", text.replace(",", ".") + unit if is_number(text) else text)
    except InputError:
        length = MAX_HORIZON
    if length > MAX_HORIZON // 8:
        raise Unreadable("is no delay in whole seconds: write one such as 90s, 5m or 0:05:00")
    return length
