"""The zone of a list's times."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta, tzinfo
from itertools import pairwise

from rassp._io.times.stamps import Stamp
from rassp._util.errors import InputError
from rassp._util.spelling import option

_SHORTEST_SEASON = timedelta(days=14)


def named_zone(value: object) -> tzinfo | None:
    """The option `timezone`."""
    if value is None or isinstance(value, tzinfo):
        # By name where there is one, which is what a saved plan keeps.
        name = getattr(value, "zone", None)
        return named_zone(name) if name else value
    from zoneinfo import ZoneInfo

    try:
        return ZoneInfo("UTC" if str(value).upper() in ("UTC", "Z") else str(value))
    except (KeyError, ValueError, OSError, ImportError, TypeError) as error:
        raise InputError(
            f"unknown {option('timezone')} {value!r}: give a name such as Europe/Zurich or UTC"
        ) from error


class WrittenZone(tzinfo):
    """The local time that a list shows by its own offsets, where they pass a clock change."""

    def __init__(self, changes: Sequence[datetime], offsets: Sequence[timedelta]) -> None:
        """`changes` are in UTC, and lie between the `offsets`."""
        self._changes, self._offsets = changes, offsets
        self._local_changes = [at + before for at, before in zip(changes, offsets, strict=False)]

    def utcoffset(self, moment: datetime | None) -> timedelta | None:
        if moment is None:
            return None
        return self._offsets[bisect(self._local_changes, moment.replace(tzinfo=None))]

    def fromutc(self, moment: datetime) -> datetime:
        return moment + self._offsets[bisect(self._changes, moment.replace(tzinfo=None))]

    def dst(self, moment: datetime | None) -> None:
        return None

    def tzname(self, moment: datetime | None) -> None:
        return None


def written_zone(stamps: Iterable[Stamp]) -> WrittenZone | None:
    """None if the offsets are not those of one place, whose clocks change by an hour at a time."""
    moments = sorted(
        (datetime.fromordinal(day or 1) + timedelta(seconds=(seconds or 0) - ahead), ahead)
        for day, seconds, ahead in stamps
        if ahead is not None
    )
    steps = [(a, b) for a, b in pairwise(moments) if a[1] != b[1]]
    changes = [before + (after - before) / 2 for (before, _), (after, _) in steps]
    if not steps or any(abs(a - b) > 3600 for (_, a), (_, b) in steps):
        return None
    if any(later - earlier < _SHORTEST_SEASON for earlier, later in pairwise(changes)):
        return None
    offsets = [moments[0][1], *(ahead for _, (_, ahead) in steps)]
    return WrittenZone(changes, [timedelta(seconds=ahead) for ahead in offsets])
