"""What a re-plan changed, in words."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from rassp._model.result import Change, Result
from rassp._model.units import time_label
from rassp._operations.earlier import Earlier
from rassp._operations.freezing import only_held


def changes(earlier: Earlier, result: Result, now: int) -> tuple[Change, ...]:
    """First what the list changed, and then what the plan did about it."""
    return (*_in_the_list(earlier, result, now), *_in_the_plan(earlier, result))


def _in_the_list(earlier: Earlier, result: Result, now: int) -> Iterator[Change]:
    instance = earlier.instance
    for flight, time in earlier.cancelled:
        detail = f"was planned for {time_label(instance, time)}"
        yield Change(kind="cancelled", id=flight.id, detail=detail)
    differs = (instance.earliest != earlier.earliest) | (instance.latest != earlier.latest)
    retimed = differs & ~only_held(earlier, now) if earlier.replanned else differs
    emergencies = set(instance.rules.emergencies) - earlier.emergencies
    for runway, sequence in enumerate(result.sequences):
        for j in sequence:
            name = instance.flights[j].id
            if j not in earlier.times:
                yield Change(kind="new", id=name, detail=_place(result, j, runway))
            elif retimed[j].any():
                cell = j, runway if retimed[j, runway] else int(retimed[j].argmax())
                ends = (instance.earliest, instance.latest, earlier.earliest, earlier.latest)
                labels = (time_label(instance, int(end[cell])) for end in ends)
                detail = "ready {} to {}, was {} to {}".format(*labels)
                yield Change(kind="retimed", id=name, detail=detail)
            if j in earlier.aircraft:
                detail = f"{instance.flights[j].type}, was {earlier.aircraft[j]}"
                yield Change(kind="aircraft", id=name, detail=detail)
            if j in emergencies:
                yield Change(kind="emergency", id=name, detail=_place(result, j, runway))


def _in_the_plan(earlier: Earlier, result: Result) -> Iterator[Change]:
    instance = result.instance
    spots = {j: (r, p) for r, order in enumerate(earlier.sequences) for p, j in enumerate(order)}
    for runway, sequence in enumerate(result.sequences):
        known = [j for j in sequence if j in spots]
        in_order = _longest_rising([spots[j][1] for j in known if spots[j][0] == runway])
        for j in known:
            was_on, position = spots[j]
            name, place = instance.flights[j].id, _place(result, j, runway)
            was = time_label(instance, earlier.times[j])
            if was_on != runway:
                detail = f"{place}, was runway {instance.runway_names[was_on]} at {was}"
                yield Change(kind="runway", id=name, detail=detail)
            elif position not in in_order:
                yield Change(kind="order", id=name, detail=f"{place}, was {was}")


def _place(result: Result, flight: int, runway: int) -> str:
    time = time_label(result.instance, result.times[flight])
    return f"runway {result.instance.runway_names[runway]} at {time}"


def _longest_rising(values: Sequence[int]) -> set[int]:
    """A longest rising subsequence of distinct values: the flights that need not have moved."""
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for value in values:
        length = bisect_left(ends, value)
        before[value] = ends[length - 1] if length else None
        ends[length : length + 1] = [value]
    rising, last = set(), ends[-1] if ends else None
    while last is not None:
        rising.add(last)
        last = before[last]
    return rising
