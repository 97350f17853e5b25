"""From rows to movements: whether each lands, leaves or does both."""

from collections import Counter
from dataclasses import replace
from itertools import compress

from rassp._io.column import Column, Listing, Unreadable
from rassp._io.lists import vocabulary
from rassp._io.lists.roles import meanings
from rassp._io.options import ReadOptions
from rassp._io.times.stamps import order_shown, stamp
from rassp._model.clock import DAY
from rassp._util.errors import InputError
from rassp._util.types import Operation
from rassp._util.wording import key, row_numbers, words

_Kinds = list[tuple[Operation, ...]]
"""For each row, its movements in the order in which they happen."""

_ARRIVAL: tuple[Operation] = ("arrival",)
_DEPARTURE: tuple[Operation] = ("departure",)
_SEPARATE = ("arrival_time", "departure_time")
_DATES_OF_DEPARTURE = {"fldate", "dof", "dateofflight"}
_ZONES_APART = 2 * 3600
"""In local times, a short flight westward can land this long before it leaves."""
_NO_ROUTE = "--column origin= --column destination="
_BY_OPERATION = {
    "time": _SEPARATE,
    "id": ("arrival_id", "departure_id"),
    "date": ("arrival_date", "departure_date"),
    "actual": ("actual_arrival", "actual_departure"),
}


class NoDirection(Exception):
    """Nothing in the list says whether its flights arrive or depart."""


def movements(listing: Listing, options: ReadOptions) -> Listing:
    """A row for each movement, with one `time` column and `operation` spelled out.

    The column `second` marks the later of two movements from one row, and `next_day` a landing on
    the day after its date.
    """
    if options.airport is not None:
        listing, kinds = _by_airport(listing, options.airport)
        kinds = _narrowed(listing, kinds, _stated(listing, options))
        listing = _with_overnight_arrivals(listing, kinds)
    elif all(stated := _stated(listing, options)):
        kinds = stated
    else:
        kinds = _by_times(listing, stated)
    if both := [row for row, kind in zip(listing.rows, kinds, strict=True) if len(kind) == 2]:
        listing.notices.append(f"took {row_numbers(both)} as an arrival and a departure each")
        listing = listing.take([index for index, kind in enumerate(kinds) for _ in kind])
    operations = [operation for kind in kinds for operation in kind]
    columns = dict(listing.columns)
    columns["operation"] = Column(
        listing.source, listing.rows, list(operations), [""] * len(operations)
    )
    if both:
        seconds = ["yes" * place for kind in kinds for place in range(len(kind))]
        columns["second"] = replace(columns["operation"], cells=seconds)
    for role, separate in _BY_OPERATION.items():
        if role not in columns and columns.keys() & separate:
            columns[role] = _merged(listing, operations, *separate)
    if options.airport is not None or both:
        _check_both_times(listing, operations, both)
    _note_borrowed_columns(listing, operations)
    return replace(listing, columns=columns)


def _stated(listing: Listing, options: ReadOptions) -> _Kinds:
    """What the direction column and `--operation` say; nothing for a row where neither does."""
    whole: tuple[Operation, ...] = ()
    if options.operation is not None:
        try:
            whole = (vocabulary.operation(options.operation),)
        except Unreadable as complaint:
            raise InputError(f"--operation: {options.operation!r} {complaint}") from None
    column = listing.columns.get("operation")
    if column is None:
        return [whole] * len(listing.rows)
    kinds: _Kinds = [(found,) if found else whole for found in column.parsed(vocabulary.operation)]
    for index, kind in enumerate(kinds):
        if whole and kind != whole:
            raise column.refusal(index, f"contradicts --operation {whole[0]}: leave the option out")
    return kinds


def _by_airport(listing: Listing, airport: str) -> tuple[Listing, _Kinds]:
    if not listing.columns.keys() >= {"origin", "destination"}:
        raise InputError(
            f"--airport needs both origins and destinations in {listing.source}: name them with "
            "--column origin=HEADER and --column destination=HEADER, or leave --airport out"
        )
    origins, destinations, code = (
        listing.cells("origin"),
        listing.cells("destination"),
        key(airport),
    )
    here = {
        name for name in {*origins, *destinations} if code and code in (key(name), *words(name))
    }
    if not here:
        raise InputError(
            f"no flight in {listing.source} leaves or lands at {airport!r}: give --airport as "
            f"the list spells it, such as {_busiest(listing)}"
        )
    kinds: _Kinds = [
        _DEPARTURE * (origin in here) + _ARRIVAL * (destination in here)
        for origin, destination in zip(origins, destinations, strict=True)
    ]
    others = [not kind for kind in kinds]
    return listing.without(others, f"flights that do not use {airport}"), list(filter(None, kinds))


def _busiest(listing: Listing) -> str:
    airports = Counter(filter(None, listing.cells("origin") + listing.cells("destination")))
    return airports.most_common(1)[0][0] if airports else "LEBL"


def _narrowed(listing: Listing, kinds: _Kinds, stated: _Kinds) -> _Kinds:
    for index, (kind, said) in enumerate(zip(kinds, stated, strict=True)):
        if said and said[0] not in kind:
            column = listing.columns["origin" if kind == _DEPARTURE else "destination"]
            raise column.refusal(
                index, f"contradicts the flight's being a {said[0]}: correct it, or drop --airport"
            )
    return [said or kind for kind, said in zip(kinds, stated, strict=True)]


def _with_overnight_arrivals(listing: Listing, kinds: _Kinds) -> Listing:
    """A route's one date may be that of its departure, which only its header can show."""
    dates = listing.columns.keys() & {"date", *_BY_OPERATION["date"]}
    if dates not in ({"date"}, {"departure_date"}) or not listing.columns.keys() >= set(_SEPARATE):
        return listing
    column = listing.columns[next(iter(dates))]
    overnight = [
        kind == _ARRIVAL and _flight_time(listing, index) < -_ZONES_APART
        for index, kind in enumerate(kinds)
    ]
    rows = row_numbers(compress(listing.rows, overnight))
    if not any(overnight):
        return listing
    if dates == {"date"} and key(column.label.removeprefix("column")) not in _DATES_OF_DEPARTURE:
        listing.notices.append(
            f"took the date in {rows} as that of the landing; if it is the departure's, give "
            "--column departure_date=HEADER"
        )
        return listing
    listing.notices.append(f"took the landings in {rows} to be on the day after their departure")
    later = replace(column, cells=["yes" * each for each in overnight])
    return replace(listing, columns=listing.columns | {"next_day": later})


def _by_times(listing: Listing, stated: _Kinds) -> _Kinds:
    """Fills the gaps in `stated` from which of the time columns a row uses."""
    has_route = listing.columns.keys() >= {"origin", "destination"}
    if not listing.columns.keys() >= set(_SEPARATE):
        if any(stated):
            index = stated.index(())
            raise listing.columns["operation"].refusal(index, "needs arrival or departure")
        return [_by_header(listing, has_route)] * len(stated)
    kinds: _Kinds = [
        said or (_ARRIVAL * bool(arrives) + _DEPARTURE * bool(leaves)) or _ARRIVAL
        for said, arrives, leaves in zip(stated, *map(listing.cells, _SEPARATE), strict=True)
    ]
    both = [index for index, kind in enumerate(kinds) if len(kind) == 2]
    if listing.columns.keys() >= set(_BY_OPERATION["id"]):
        # One flight has one id, so these are aircraft's stays.
        return kinds
    if both and has_route:
        raise listing.columns["arrival_time"].refusal(
            both[0],
            "stands beside a departure time: say which end to plan, as in --airport "
            f"{_busiest(listing)}. If a row is an aircraft's stay, give {_NO_ROUTE}",
        )
    leave_first = 2 * sum(_flight_time(listing, index) > 0 for index in both) > len(both)
    if leave_first or (both and listing.columns.keys() & {"origin", "destination"}):
        raise listing.columns["arrival_time"].refusal(
            both[0],
            "stands beside a departure time, and the rows look like whole flights: say which "
            "end to plan with --operation arrival or departure"
            + ("" if leave_first else f". For aircraft's stays, give {_NO_ROUTE}"),
        )
    return kinds


def _flight_time(listing: Listing, index: int) -> int:
    """Seconds from a row's departure time to its arrival time, or 0 if either is unclear."""
    cells = (
        " ".join(_padded(listing.columns[r].cells[index]) for r in roles if r in listing.columns)
        for roles in zip(_BY_OPERATION["date"], _SEPARATE, strict=True)
    )
    try:
        arrives, leaves = (stamp(cell, order_shown(cell) or "dmy") for cell in cells)
    except Unreadable:
        return 0
    days = arrives.day - leaves.day if arrives.day and leaves.day else 0
    return DAY * days + (arrives.seconds or 0) - (leaves.seconds or 0)


def _padded(cell: str) -> str:
    return cell.zfill(4) if cell.isdigit() else cell


def _by_header(listing: Listing, has_route: bool) -> tuple[Operation, ...]:
    """A list whose only times are headed STA holds arrivals, unless its routes say otherwise."""
    role = next((role for role in ("time", *_SEPARATE) if role in listing.columns), None)
    if role is None:
        raise NoDirection
    column = listing.columns[role]
    suggested = {role, *meanings(column.labels[0].removeprefix("column "))} & set(_SEPARATE)
    if len(suggested) != 1:
        raise NoDirection
    arriving = "arrival_time" in suggested
    if has_route and len(set(listing.cells("destination" if arriving else "origin"))) > 1:
        raise NoDirection
    kind = _ARRIVAL if arriving else _DEPARTURE
    listing.notices.append(
        f"took every flight as {'an' if arriving else 'a'} {kind[0]}, going by {column.label}"
    )
    return kind


def _merged(listing: Listing, operations: list[Operation], arrival: str, departure: str) -> Column:
    """One column from two. Where the list has only one of them, it serves all flights."""
    first = listing.columns.get(arrival) or listing.columns[departure]
    second = listing.columns.get(departure) or first
    return Column.picked([first if kind == "arrival" else second for kind in operations])


def _note_borrowed_columns(listing: Listing, operations: list[Operation]) -> None:
    for what in ("time", "date"):
        present = listing.columns.keys() & _BY_OPERATION[what]
        if len(present) == 1 and what not in listing.columns:
            (role,) = present
            for other in {kind for kind in operations if f"{kind}_{what}" != role}:
                listing.notices.append(
                    f"took {listing.columns[role].label} as the {what} of {other}s too; "
                    f"--column {other}_{what}=HEADER names their own"
                )


def _check_both_times(listing: Listing, operations: list[Operation], both: list[int]) -> None:
    """In a list of routes, a departure time is no use for a landing, nor one time for both."""
    present = listing.columns.keys() & _SEPARATE
    for row, operation in zip(listing.rows, operations, strict=True):
        lacks_own = present and f"{operation}_time" not in present
        if lacks_own or (not present and both and row == both[0]):
            raise InputError(
                f"{listing.source}, row {row}: found no time for this {operation}. Name them "
                "with --column arrival_time=HEADER and --column departure_time=HEADER, or one "
                "for all flights with --column time=HEADER and a direction in each row"
            )
