"""OR-Library's aircraft landing problems.

The numbers wrap over lines freely: `n freeze`, then for each flight `appearance earliest target
latest cost cost` and its n separations.
"""

import re
from dataclasses import replace
from typing import Any

import numpy as np

from rassp._io.files.delimited import word_count
from rassp._io.files.table import check_extent
from rassp._io.instances.cost_options import with_cost_options
from rassp._io.instances.lateness import DEFAULT_LATE, by_operation, default_notice
from rassp._io.instances.request import Request
from rassp._io.options import FOR_ANY_SOURCE, refuse_all_but
from rassp._io.runways import runway_names
from rassp._io.times.axis import Axis
from rassp._io.times.moments import in_period, period_of
from rassp._model.costs import Cost
from rassp._model.flight import Flight
from rassp._model.instance import Instance
from rassp._util.errors import InputError
from rassp._util.spelling import option
from rassp._util.wording import quoted

_NUMBER = r"-?\d{1,15}(?:\.\d{0,15})?"
_START = re.compile(rf"\s*\d{{1,9}}(?:\s+{_NUMBER}){{8}}(?!\S)", re.ASCII)
_STRAY = re.compile(rf"(?<!\S)(?!{_NUMBER}(?!\S))\S+", re.ASCII)
_FIELDS, _EARLIEST = 6, 1
_OPTIONS = ("late", "early", "start", "end", "encoding", *FOR_ANY_SOURCE)


def is_airland(text: str) -> bool:
    return _START.match(text) is not None


def airland(name: str, text: str, request: Request) -> Instance:
    options, layout = request.options, request.layout
    records = _records(name, text)
    refuse_all_but(options, _OPTIONS, f"{name} is an airland problem, with its own separations")
    notices = ["took each flight's earliest time as its ready time"]
    if not request.looks_for_costs:
        notices.append(f"left its targets, costs and deadlines to {option('criterion', 'delay')}")
    late, early = (by_operation(each, options.get(each)) for each in ("late", "early"))
    if "arrival" not in late and request.uses_windows:
        notices.append(default_notice())
    runways = runway_names(list(layout.names) if layout else options.get("runways"), [], notices)
    axis, times = Axis(None), records[:, _EARLIEST].tolist()
    kept = in_period(name, axis, times, period_of(axis, times, options), notices)
    fields = records[kept, :_FIELDS].tolist()
    try:
        flights = [Flight(str(index + 1), index + 1, "arrival") for index in kept]
        tentative: list[str] | None = [] if request.is_tentative else None
        try:
            flights = (
                list(map(_with_costs, flights, fields)) if request.looks_for_costs else flights
            )
        except InputError as error:
            if tentative is None:
                raise
            tentative.append(f"{name}: {error}")
        instance = Instance(
            records[kept, _EARLIEST] - early.get("arrival", 0),
            records[kept, _EARLIEST] + late.get("arrival", DEFAULT_LATE),
            records[:, _FIELDS:][np.ix_(kept, kept)],
            runways,
            flights=flights,
            notices=notices,
            layout=layout and replace(layout, standard=None, approach_speed=None),
            tentative=tentative,
        )
    except InputError as error:
        raise InputError(f"{name}: {error}") from error
    return with_cost_options(instance, request)


def _with_costs(flight: Flight, fields: list[Any]) -> Flight:
    _, _, target, latest, early_rate, rate = fields
    return replace(flight, cost=Cost(rate, early_rate=early_rate), target=target, deadline=latest)


def _records(name: str, text: str) -> np.ndarray[tuple[int, int], np.dtype[np.float64]]:
    *first, _ = text.split(maxsplit=_FIELDS)
    count, found = int(first[0]), word_count(text)
    needed = 2 + count * (_FIELDS + count)
    earliest, target, latest = map(float, first[3:])
    on_first_line = word_count(text.lstrip().partition("\n")[0])
    if found != needed and (on_first_line not in (2, found) or not earliest <= target <= latest):
        raise InputError(
            f"{name} starts with bare numbers, like a benchmark in a format that rassp does not "
            "read. Of those it reads only OR-Library's airland; a flight list needs a header"
        )
    if stray := _STRAY.search(text):
        row = text.count("\n", 0, stray.start()) + 1
        raise InputError(
            f"{name}, row {row}: {quoted(stray[0])} is not a number. "
            "An airland problem holds nothing else, so correct or remove it"
        )
    if found != needed:
        raise InputError(
            f"{name} starts as an airland problem of {count:,} flights, which has {needed:,} "
            f"numbers, but it holds {found:,}: get the whole file. A flight list needs a header"
        )
    check_extent(name, count, found)
    return np.fromstring(text, sep=" ")[2:].reshape(count, _FIELDS + count)
