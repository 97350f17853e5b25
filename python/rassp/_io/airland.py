"""OR-Library's aircraft landing problems.

The numbers wrap over lines freely: `n freeze`, then for each flight `appearance earliest target
latest cost cost` and its n separations.
"""

import re

import numpy as np

from rassp._io.delays import DEFAULT_LATE, DEFAULT_NOTICE, by_operation
from rassp._io.files.delimited import word_count
from rassp._io.files.table import check_extent
from rassp._io.options import RULE_OPTIONS, ReadOptions
from rassp._io.runways import runway_names
from rassp._io.times.axis import Axis
from rassp._io.times.moments import in_period
from rassp._model.flight import Flight
from rassp._model.instance import Instance
from rassp._util.errors import InputError
from rassp._util.wording import quoted

_NUMBER = r"-?\d{1,15}(?:\.\d{0,15})?"
_START = re.compile(rf"\s*\d{{1,9}}(?:\s+{_NUMBER}){{8}}(?!\S)", re.ASCII)
_STRAY = re.compile(rf"(?<!\S)(?!{_NUMBER}(?!\S))\S+", re.ASCII)
_FIELDS, _EARLIEST = 6, 1
_OPTIONS = ("runways", "late", "early", "start", "end", "encoding", *RULE_OPTIONS)


def is_airland(text: str) -> bool:
    return _START.match(text) is not None


def airland(name: str, text: str, options: ReadOptions) -> Instance:
    options.refuse_all_but(_OPTIONS, f"{name} is an airland problem, with its own separations")
    records = _records(name, text)
    notices = ["took each flight's earliest time; an airland file's latest is a deadline, unused"]
    late, early = by_operation("late", options.late), by_operation("early", options.early)
    if "arrival" not in late:
        notices.append(DEFAULT_NOTICE)
    runways = runway_names(options.runways, [], notices)
    kept = in_period(name, Axis(None), records[:, _EARLIEST].tolist(), options, notices)
    times = records[kept, _EARLIEST]
    try:
        return Instance(
            times - early.get("arrival", 0),
            times + late.get("arrival", DEFAULT_LATE),
            records[:, _FIELDS:][np.ix_(kept, kept)],
            runways,
            flights=[Flight(str(index + 1), index + 1, "arrival") for index in kept],
            notices=notices,
        )
    except InputError as error:
        raise InputError(f"{name}: {error}") from error


def _records(name: str, text: str) -> np.ndarray[tuple[int, int], np.dtype[np.float64]]:
    if stray := _STRAY.search(text):
        row = text.count("\n", 0, stray.start()) + 1
        raise InputError(
            f"{name}, row {row}: {quoted(stray[0])} is not a number. "
            "An airland problem holds nothing else, so correct or remove it"
        )
    count = int(text.split(maxsplit=1)[0])
    needed = 2 + count * (_FIELDS + count)
    found = word_count(text)
    if found != needed:
        raise InputError(
            f"{name} starts as an airland problem of {count:,} flights, which has {needed:,} "
            f"numbers, but it holds {found:,}: get the whole file. A flight list needs a header"
        )
    check_extent(name, count, found)
    return np.fromstring(text, sep=" ")[2:].reshape(count, _FIELDS + count)
