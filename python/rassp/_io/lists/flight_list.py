"""A flight list as an instance: the steps in order."""

import re
from collections.abc import Sequence
from dataclasses import replace

from rassp._io.column import Listing
from rassp._io.files.table import Table
from rassp._io.lists.cancelled import without_cancelled
from rassp._io.lists.columns import listing_of, missing, named_columns
from rassp._io.lists.joining import joined
from rassp._io.lists.movements import NoDirection, movements
from rassp._io.lists.parts import Part, parts_of
from rassp._io.lists.roles import is_doubtful
from rassp._io.lists.rule_columns import column_rules
from rassp._io.lists.standard import standard_of
from rassp._io.lists.unused import check_no_halves, check_one_day
from rassp._io.lists.wakes import wake_categories, without_surface_transport
from rassp._io.lists.windows import (
    actual_times,
    runways_in_headers,
    windows,
    with_first_runway_time,
)
from rassp._io.options import ReadOptions
from rassp._io.runways import runway_names
from rassp._io.times.moments import in_period
from rassp._io.times.timeline import check_span, timeline
from rassp._model.flight import Flight
from rassp._model.instance import Instance
from rassp._model.standards import Standard
from rassp._util.errors import InputError
from rassp._util.wording import row_numbers

# Three letters or two characters before the flight number. N123AB is a registration.
_AIRLINE = re.compile(r"(?!N\d)([A-Z]{3}|[A-Z][A-Z\d]|\d[A-Z])[ -]?\d")


def flight_list(tables: Sequence[Table], options: ReadOptions) -> Instance:
    standard = standard_of(options.standard)
    named = named_columns(options.columns)
    parts = parts_of(tables, named, options, standard.scheme)
    listing = joined(parts, [_movements(part, len(parts) == 1, named, options) for part in parts])
    runways = runway_names(options.runways, runways_in_headers(listing), listing.notices)
    only_by_runway = "time" not in listing.columns
    if only_by_runway:
        listing = with_first_runway_time(listing)

    axis, times = timeline(listing, options)
    if axis.clock and not axis.origin and "date" not in named:
        for part in parts:
            check_one_day(part.sheet, part.places)
    kept = in_period(listing.source, axis, times, options, listing.notices)
    axis, midnight = axis.from_day_of(min(times[index] for index in kept))
    listing, times = listing.take(kept), [times[index] - midnight for index in kept]
    check_span(listing.columns["time"], times)

    doubtful = "wake" not in named and any(
        is_doubtful(part.sheet.title(part.places["wake"]), "wake")
        for part in parts
        if "wake" in part.places
    )
    wakes = wake_categories(listing, standard, options.types, doubtful)
    earliest, latest, timed = windows(listing, axis, times, runways, options)
    flights = _flights(listing, wakes, actual_times(listing, axis, times))
    rules = column_rules(listing, runways, times, timed if only_by_runway else None)
    classes = _classes(flights, standard)
    try:
        return Instance(
            earliest,
            latest,
            standard.seconds,
            runways,
            classes=classes,
            flights=flights,
            rules=rules,
            clock=axis.clock,
            notices=listing.notices,
        )
    except InputError as error:
        raise InputError(f"{listing.source}: {error}") from error


def _movements(part: Part, alone: bool, named: dict[str, str], options: ReadOptions) -> Listing:
    sheet, places = part.sheet, part.places
    check_no_halves(sheet, places)
    if part.operation and not alone and "operation" not in places:
        if options.operation is not None:
            raise InputError(
                f"{sheet.name} is laid out as arrivals and departures: leave out --operation"
            )
        options = replace(options, operation=part.operation)
    if not places.keys() & {"wake", "type"}:
        raise missing(sheet, "wake", "wake categories", ", or aircraft types with --column type=")
    by_movement = (
        options.operation is None and options.airport is None and "operation" not in places
    )
    listing = without_cancelled(
        listing_of(sheet, places), sheet, places, "status" not in named, by_movement
    )
    listing = without_surface_transport(listing)
    try:
        return movements(listing, options)
    except NoDirection:
        if part.operation:
            listing.notices.append(f"took all flights as {part.operation}s, going by the title")
            return movements(listing, replace(options, operation=part.operation))
        otherwise = (
            ", or give --operation arrival or departure for all flights, "
            "or --airport CODE for a list with origins and destinations"
        )
        raise missing(sheet, "operation", "directions", otherwise) from None


def _flights(listing: Listing, wakes: list[str], actual: list[int | None]) -> list[Flight]:
    ids = listing.cells("id")
    if nameless := [row for row, name in zip(listing.rows, ids, strict=True) if not name]:
        listing.notices.append(f"named flights without an id by their row: {row_numbers(nameless)}")
    return [
        Flight(
            id=name or str(row),
            row=row,
            operation="arrival" if operation == "arrival" else "departure",
            wake=wake,
            type=aircraft or None,
            airline=airline or _airline(name),
            actual=time,
        )
        for name, row, operation, wake, aircraft, airline, time in zip(
            ids,
            listing.rows,
            listing.cells("operation"),
            wakes,
            listing.cells("type"),
            listing.cells("airline"),
            actual,
            strict=True,
        )
    ]


def _airline(callsign: str) -> str | None:
    match = _AIRLINE.match(callsign.upper())
    return match[1] if match else None


def _classes(flights: list[Flight], standard: Standard) -> list[int]:
    places: dict[object, int] = {pair: place for place, pair in enumerate(standard.classes)}
    for flight in flights:
        if (flight.operation, flight.wake) not in places:
            raise InputError(
                f"{standard.name} has no separations for flight {flight}: "
                f"add a row and a column '{flight.operation} {flight.wake}'"
            )
    return [places[flight.operation, flight.wake] for flight in flights]
