"""The `time` column, with its dates and zones, as seconds on one axis."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import compress, groupby, pairwise

from rassp._io.column import Column, Listing, Unreadable
from rassp._io.files.cells import cell_text
from rassp._io.options import ReadOptions
from rassp._io.times import midnight
from rassp._io.times.axis import Axis, dated_clock
from rassp._io.times.spelling import Spelling, date_order_of, spelling_of
from rassp._io.times.stamps import Stamp, stamp
from rassp._model.clock import DAY, Clock
from rassp._util.errors import InputError
from rassp._util.limits import MAX_HORIZON
from rassp._util.wording import row_numbers, words

_BY_ROWS = "rows"


def timeline(listing: Listing, options: ReadOptions) -> tuple[Axis, list[int]]:
    """Each movement's time. Of two movements from one row, the second follows the first."""
    column = listing.columns["time"]
    given = Spelling(options.time_format, options.date_order)
    spelling = spelling_of(column, given, listing.notices)
    stamps = column.required(spelling.time, "a time: fill it in, or mark the flight as cancelled")
    if listing.columns.keys() >= {"arrival_date", "departure_date"} and not stamps[0].day:
        stamps = _with_dates(listing, stamps, options)
    firsts = [index for index, second in enumerate(listing.cells("second")) if not second]
    leading = listing.take(firsts)
    axis, first_times = _placed(leading, [stamps[i] for i in firsts], spelling, options)
    known = dict(zip(firsts, first_times, strict=True))
    times = []
    for index, written in enumerate(stamps):
        try:
            times.append(known[index] if index in known else axis.after(written, known[index - 1]))
        except Unreadable as complaint:
            raise column.refusal(index, complaint) from None
    return axis, times


def check_span(column: Column, times: Sequence[int]) -> None:
    if max(times) - min(times) > MAX_HORIZON // 2:
        middle = sorted(times)[len(times) // 2]
        furthest = max(range(len(times)), key=lambda index: abs(times[index] - middle))
        raise column.refusal(furthest, "is years from the others: correct it, or give --from, --to")


def _placed(
    listing: Listing, stamps: list[Stamp], spelling: Spelling, options: ReadOptions
) -> tuple[Axis, list[int]]:
    column = listing.columns["time"]
    if any(listing.cells("date")) and any(found.day is None for found in stamps):
        stamps = _with_dates(listing, stamps, options)
    _check_alike(column, [s.day is None for s in stamps], "date", "write one in every row")
    if options.timezone is None:
        _check_alike(column, [s.offset is None for s in stamps], "zone", "give --timezone")
    if stamps[0].day is not None:
        if not spelling.has_clock:
            _check_within_days(column, stamps)
        axis = Axis(dated_clock(stamps[0], options.timezone), spelling)
        return axis, _dated_times(listing, stamps, axis, options)
    if options.timezone is not None:
        raise InputError(f"--timezone needs dates, and {listing.source} has none: leave it out")
    axis = Axis(Clock() if spelling.has_clock else None, spelling, stamps[0].offset)
    times = [axis.place(found) for found in stamps]
    if axis.clock is None:
        if options.day_start is not None:
            raise InputError(f"{listing.source} has no times of day: leave out --day-start")
        return axis, times
    days = _days(listing, times, options)
    _check_weekdays(column, days)
    return axis, [time + DAY * day for time, day in zip(times, days, strict=True)]


def _with_dates(listing: Listing, stamps: list[Stamp], options: ReadOptions) -> list[Stamp]:
    column = listing.columns["date"]
    spelling = Spelling(order=options.date_order or date_order_of(column))
    # A flight plan's date of flight is YYMMDD.
    century = "20" if "dof" in words(column.label) else ""
    days = column.required(
        lambda text: spelling.day(century + text if len(text) == 6 and text.isdigit() else text),
        "a date: fill it in, or give --column date=",
    )
    start = _day_start(options) if options.day_start != _BY_ROWS else 0
    later = [0 <= (found.seconds or 0) < start for found in stamps]
    if options.day_start is None:
        later = _past_their_date(listing, [found.seconds or 0 for found in stamps], days)
    return [
        found if found.day else found._replace(day=day + (moved or bool(next_day)))
        for found, day, moved, next_day in zip(
            stamps, days, later, listing.cells("next_day"), strict=True
        )
    ]


def _past_their_date(listing: Listing, times: list[int], days: list[int]) -> list[bool]:
    """The rows that run on past midnight under a date that was written once for them all."""
    later: list[bool] = []
    for _, run in groupby(zip(days, times, strict=True), key=lambda pair: pair[0]):
        later += map(bool, midnight.days_of_one_night([time for _, time in run]))
    loose = [
        moved and bool(cell) for moved, cell in zip(later, listing.cells("loose_date"), strict=True)
    ]
    if any(loose):
        listing.notices.append(
            f"took {row_numbers(compress(listing.rows, loose))} to be after midnight; "
            "--day-start 00:00 keeps them on their date"
        )
    elif any(later) and "next_day" not in listing.columns:
        listing.notices.append(
            f"kept {row_numbers(compress(listing.rows, later))} on the date given, before the rows "
            "above; with --day-start 04:00, times before 04:00 come at its end"
        )
    return loose


def _check_alike(column: Column, lacking: list[bool], what: str, remedy: str) -> None:
    if any(lacking) and not all(lacking):
        other = column.rows[lacking.index(False)]
        raise column.refusal(lacking.index(True), f"has no {what}, unlike row {other}: {remedy}")


def _check_within_days(column: Column, stamps: list[Stamp]) -> None:
    for index, found in enumerate(stamps):
        if not 0 <= (found.seconds or 0) < 2 * DAY:
            raise column.refusal(index, "is no time on its date: give --column date= to ignore it")


def _dated_times(
    listing: Listing, stamps: list[Stamp], axis: Axis, options: ReadOptions
) -> list[int]:
    if options.day_start is not None and (
        options.day_start == _BY_ROWS or "date" not in listing.columns
    ):
        raise InputError(f"the times in {listing.source} have dates: leave out --day-start")
    first = {found: axis.place(found) for found in set(stamps)}
    times = [first[found] for found in stamps]
    if options.timezone is None:
        if len({found.offset for found in first}) > 1:
            listing.notices.append(
                f"the times have several offsets from UTC, and are shown at that of row "
                f"{listing.rows[0]}; --timezone shows local time"
            )
        elif stamps[0].offset is None and (day := _night_of_clock_change(first)):
            listing.notices.append(
                f"took no account of a clock change on {day}; for local times, give --timezone"
            )
        return times
    second = {found: axis.place(found, fold=1) for found in first}
    return _over_clock_change(listing.columns["time"], times, [second[found] for found in stamps])


def _night_of_clock_change(stamps: Iterable[Stamp]) -> date | None:
    """A day on which Europe or North America changes its clocks, with flights before 03:00."""
    for number in sorted({s.day for s in stamps if s.day and (s.seconds or 0) < 3 * 3600}):
        day = date.fromordinal(number)
        weeks = {3: (*range(8, 15), *range(25, 32)), 10: range(25, 32), 11: range(1, 8)}
        if day.isoweekday() == 7 and day.day in weeks.get(day.month, ()):
            return day
    return None


def _over_clock_change(column: Column, first: list[int], second: list[int]) -> list[int]:
    """Settles times that occur twice by the order of rows, which must show the clock going back."""
    twice = [index for index, time in enumerate(first) if second[index] != time]
    for index in twice:
        if second[index] < first[index]:
            raise column.refusal(index, "is skipped when the clocks go forward: correct it")
    steps_back = [after for before, after in pairwise(twice) if first[after] < first[before]]
    turn = steps_back[0] if steps_back else len(first)
    times = first[:turn] + second[turn:]
    if twice and not (steps_back and times == sorted(times)):
        raise column.refusal(
            twice[0], "occurs twice when the clocks go back: add its offset, such as +01:00"
        )
    return times


def _days(listing: Listing, times: list[int], options: ReadOptions) -> list[int]:
    if options.day_start == _BY_ROWS:
        return midnight.days_in_row_order(times, longest_night=DAY // 2)
    if options.day_start is not None:
        start = _day_start(options)
        return [int(time < start) for time in times]
    try:
        days = midnight.past_midnight(times, listing.cells("operation"))
    except midnight.SeveralDays as turn:
        if (index := times.index(max(times))) and times[index] >= DAY:
            raise listing.columns["time"].refusal(
                index, "lies on the next day, but rows after it go back: correct it, or add dates"
            ) from None
        raise listing.columns["time"].refusal(
            turn.args[0],
            "may start the same day again or the next one: add a date column, or give "
            "--day-start 00:00 for one day, or --day-start rows for one day after another",
        ) from None
    if any(days):
        moved = row_numbers(row for row, day in zip(listing.rows, days, strict=True) if day)
        listing.notices.append(
            f"took {moved} to be after midnight; --day-start 00:00 keeps one calendar day"
        )
    elif midnight.may_run_past_midnight(times):
        listing.notices.append(
            "took all times to be on one calendar day; with --day-start 04:00, those before "
            "04:00 come at its end"
        )
    return days


def _check_weekdays(column: Column, days: list[int]) -> None:
    """`Mon 07:05` and `Tue 07:06` must not end up on one day."""
    named: dict[int, str] = {}
    for index, (cell, day) in enumerate(zip(column.cells, days, strict=True)):
        if cell[0].isalpha() and named.setdefault(day, cell[:3].lower()) != cell[:3].lower():
            raise column.refusal(index, "names another weekday than rows before it: add the dates")


def _day_start(options: ReadOptions) -> int:
    try:
        found = stamp("0:00" if options.day_start is None else cell_text(options.day_start))
    except Unreadable:
        found = Stamp(None, None)
    if found.day is not None or found.seconds is None or not 0 <= found.seconds < DAY:
        raise InputError(
            f"--day-start is {options.day_start!r}: give a time such as 04:00, or rows"
        )
    return found.seconds
