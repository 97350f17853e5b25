"""Delay windows and distributions, fitted to the errors of past estimates."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from rassp._model.delays import DelayGroup, Delays, Key, folded
from rassp._util.spelling import option
from rassp._util.text import counted
from rassp._util.types import Ints

QUANTILES = 100
"""How many equally likely errors stand for a group's distribution."""

_HELD_OUT_SHARE = 0.25
_BEYOND_EACH_END = 2.5
"""A group needs about this many flights beyond each end of its window: 50 in all at 90%."""
_SMALLEST_GROUP = 30
_ENOUGH_DAYS = 7
_COVERAGE_TOLERANCE = 0.05

_SHORTER_THAN_ANY_SEPARATION = 30
_TELLING_PAIRS = 10
_SEPARATED_SHARE = 0.65
"""Times on two independent runways still show half of the close pairs that chance would give."""


@dataclass(frozen=True)
class History:
    """One entry a flight in each field. `days` holds any number that rises with the date."""

    keys: Sequence[Key]
    estimates: Ints
    actual: Ints
    days: Ints


def learnt_delays(history: History, coverage: float, by: tuple[str, ...]) -> Delays:
    """The fit to all of `history`, with the coverage that a fit to its earlier days had later."""
    errors, keys = history.actual - history.estimates, history.keys
    days = np.unique(history.days)
    held_out_days = max(1, int(_HELD_OUT_SHARE * len(days))) if len(days) > 1 else 0
    held_out = np.isin(history.days, days[len(days) - held_out_days :])
    earlier = np.flatnonzero(~held_out)
    trial = _fit([keys[j] for j in earlier.tolist()], errors[earlier], coverage, by)
    windows = {key: trial.group(*key) for key in set(keys)}
    starts, ends = np.array([(windows[key].start, windows[key].end) for key in keys]).T
    covered = held_out & (starts <= errors) & (errors <= ends)
    members = _members(keys)
    groups = [
        replace(
            group,
            held_out=int(held_out[members[folded(group.key)]].sum()),
            covered=int(covered[members[folded(group.key)]].sum()),
        )
        for group in _fit(keys, errors, coverage, by).groups
    ]
    delays = Delays(
        coverage=coverage, by=by, groups=tuple(groups), days=len(days), held_out_days=held_out_days
    )
    return replace(delays, notices=(*_doubts(delays), *_queued_times(history)))


def _members(keys: Sequence[Key]) -> dict[Key, list[int]]:
    """The flights under each start of a key, in its folded spelling."""
    spelt = {key: folded(key) for key in set(keys)}
    members = defaultdict(list)
    for flight, key in enumerate(keys):
        for length in range(len(key) + 1):
            members[spelt[key][:length]].append(flight)
    return members


def _least_flights(coverage: float) -> int:
    return max(_SMALLEST_GROUP, round(2 * _BEYOND_EACH_END / (1 - coverage)))


def _fit(keys: Sequence[Key], errors: Ints, coverage: float, by: tuple[str, ...]) -> Delays:
    groups = [
        _group(keys[flights[0]][: len(start)], np.sort(errors[flights]), coverage)
        for start, flights in sorted(_members(keys).items())
        if not start or len(flights) >= _least_flights(coverage)
    ]
    return Delays(coverage=coverage, by=by, groups=tuple(groups))


def _group(key: Key, errors: Ints, coverage: float) -> DelayGroup:
    """`errors` are in rising order."""
    count = len(errors)
    # As in conformal prediction: a further error is equally likely in each of count + 1 gaps.
    outside = max(0, math.floor(round((count + 1) * (1 - coverage) / 2, 6)) - 1)
    middles = (2 * np.arange(QUANTILES) + 1) * count // (2 * QUANTILES)
    return DelayGroup(
        key=key,
        flights=count,
        start=int(errors[outside]),
        end=int(errors[count - 1 - outside]),
        errors=tuple(errors[middles].tolist()),
    )


def _doubts(delays: Delays) -> Iterator[str]:
    flights, least = delays.groups[0].flights, _least_flights(delays.coverage)
    if flights < least or delays.days < _ENOUGH_DAYS:
        yield (
            f"{counted(flights, 'flight')} on {counted(delays.days, 'day')} are too little history "
            f"to trust: give at least {_ENOUGH_DAYS} days and {least:,} flights"
        )
    elif delays.by and all(len(group.key) <= len(delays.by) for group in delays.groups):
        yield (
            f"no group by {' and '.join(delays.by)} has the {least:,} flights that it needs: give "
            f"more history, or another column as {option('by')}"
        )
    seen, tried = delays.held_out_coverage, delays.groups[0].held_out
    if seen is not None:
        chance = 3 * math.sqrt(delays.coverage * (1 - delays.coverage) / tried)
        if delays.coverage - seen > max(_COVERAGE_TOLERANCE, chance):
            yield (
                f"the windows held only {seen:.0%} of the flights on the held-out days: delays "
                "differ from day to day, so expect less than the stated coverage"
            )


def _queued_times(history: History) -> Iterator[str]:
    """Ready times can fall close together, but a runway keeps its flights apart."""
    operations = np.array([key[0] for key in history.keys])
    for operation, noun in (("arrival", "landing"), ("departure", "take-off")):
        estimates, actual = (
            t[operations == operation] for t in (history.estimates, history.actual)
        )
        shuffled = np.random.default_rng(0).permutation(actual - estimates)
        seen, by_chance = _close_pairs(actual), _close_pairs(estimates + shuffled)
        few = min(_SEPARATED_SHARE * by_chance, by_chance - 3 * math.sqrt(by_chance))
        if by_chance >= _TELLING_PAIRS and seen < few:
            yield (
                f"the actual times look like {noun} times, with {counted(seen, 'pair')} under "
                f"{_SHORTER_THAN_ANY_SEPARATION} s apart where chance gives {by_chance:,}. Those "
                "hold the queue, which a plan would count twice: give the times at which flights "
                f"were ready, with {option('columns', {'actual': 'HEADER'})}"
            )


def _close_pairs(times: Ints) -> int:
    times = np.sort(times)
    beyond = np.searchsorted(times, times + _SHORTER_THAN_ANY_SEPARATION)
    return int((beyond - np.arange(1, len(times) + 1)).sum())
