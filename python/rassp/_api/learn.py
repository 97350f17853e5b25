"""`learn`: delay windows and distributions from a history."""

from dataclasses import replace
from numbers import Real
from typing import Unpack

import numpy as np

from rassp._io import read_flight_list
from rassp._io.options import ListOptions, Names, names
from rassp._model.delays import LONGEST_ERROR, Delays
from rassp._operations.learning import History, learnt_delays
from rassp._operations.simulation.days import days_of
from rassp._util.errors import InputError
from rassp._util.spelling import option
from rassp._util.text import counted
from rassp._util.wording import row_numbers


def learn(
    history: object, *, coverage: float = 0.9, by: Names = (), **options: Unpack[ListOptions]
) -> Delays:
    """Fit delay windows and distributions to past flights, for the option `delays`.

    Args:
        history: A flight list as `read` takes it, with each flight's estimated time and the
            `actual` time at which it was ready. It needs no wake categories.
        coverage: The share of flights that a window should hold.
        by: Columns whose values split each operation's flights into groups, each within the one
            before. A group with too few flights takes the delays of the larger one.
        options: Those of `read` that choose flights and say how the list is written.

    Returns:
        Each group's window and errors, and the windows' coverage on the last days, as checked
        with a fit that did not see them.

    Raises:
        InputError: For a history that cannot be used.

    Examples:
        >>> history = [{"time": 600 * n, "actual": 600 * n + n % 100} for n in range(2000)]
        >>> delays = rassp.learn(history, operation="arrival", time_format="seconds")
        >>> window = delays.group("arrival")
        >>> window.start, window.end
        (4, 95)
    """
    if not isinstance(coverage, Real) or not 0 < coverage < 1:
        raise InputError(
            f"{option('coverage')} must lie between 0 and 1, such as 0.9, not {coverage!r}"
        )
    columns = tuple(dict.fromkeys(names("by", () if by is None else by)))
    listed = read_flight_list(history, extra=columns, **options)
    pairs = list(zip(listed.times, listed.actual, strict=True))
    usable = [actual is not None and abs(actual - time) <= LONGEST_ERROR for time, actual in pairs]
    if not any(usable):
        raise InputError(
            f"{listed.source} has no actual times to learn from: name their column with "
            f"{option('columns', {'actual': 'HEADER'})}"
        )
    known = np.flatnonzero(usable).tolist()
    estimates, actual = np.array([pairs[index] for index in known], dtype=np.int64).T
    if np.array_equal(estimates, actual):
        raise InputError(
            f"in {listed.source} every actual time is its estimate, so there are no delays to "
            f"learn: name both columns, with {option('columns', {'time': 'A', 'actual': 'B'})}"
        )
    keys = list(zip(listed.operations, *map(listed.extra, columns), strict=True))
    past = History([keys[index] for index in known], estimates, actual, days_of(estimates))
    delays = learnt_delays(past, float(coverage), columns)
    notices = list(listed.notices)
    if rows := [row for row, is_usable in zip(listed.rows, usable, strict=True) if not is_usable]:
        notices.append(
            f"left out {counted(len(rows), 'flight')} with no actual time: {row_numbers(rows)}"
        )
    return replace(delays, notices=(*notices, *delays.notices))
