"""The axis of seconds that a list's times share."""

from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta, timezone, tzinfo
from functools import cached_property

from rassp._io.column import Unreadable
from rassp._io.times.spelling import Spelling
from rassp._io.times.stamps import Stamp
from rassp._io.times.zones import WrittenZone
from rassp._model.clock import DAY, Clock
from rassp._util.spelling import option

_SECOND = timedelta(seconds=1)


@dataclass(frozen=True)
class Axis:
    clock: Clock | None
    """None when the times are plain seconds."""
    spelling: Spelling = field(default_factory=Spelling)
    offset: int | None = None
    """Seconds ahead of UTC, for times that have a zone but no date."""

    @cached_property
    def origin(self) -> datetime | None:
        return self.clock.origin if self.clock else None

    @cached_property
    def _wall_origin(self) -> int:
        """The origin by the wall clock, in seconds since the day with ordinal 0."""
        return DAY + ((self.origin or datetime.min).replace(tzinfo=None) - datetime.min) // _SECOND

    @cached_property
    def _ahead(self) -> int | None:
        """How far the origin is ahead of UTC."""
        ahead = self.origin.utcoffset() if self.origin else None
        return self.offset if ahead is None else ahead // _SECOND

    @cached_property
    def _has_clock_changes(self) -> bool:
        return bool(self.origin and not isinstance(self.origin.tzinfo, timezone | None))

    def place(self, stamp: Stamp, fold: int = 0) -> int:
        """`stamp` on this axis. `fold` picks the first or second of a time that occurs twice."""
        origin, elapsed, offset = self.origin, stamp.seconds or 0, stamp.offset
        if origin is not None:
            wall = elapsed + DAY * (stamp.day or self._wall_origin // DAY)
            elapsed = wall - self._wall_origin
            if offset is None and self._has_clock_changes:
                local = datetime.min + (wall - DAY) * _SECOND
                ahead = local.replace(tzinfo=origin.tzinfo, fold=fold).utcoffset()
                offset = None if ahead is None else ahead // _SECOND
            if offset is not None and self._ahead is None:
                raise Unreadable(
                    f"has a zone, but the list's times have none: give {option('timezone')}"
                )
        return elapsed if offset is None or self._ahead is None else elapsed + self._ahead - offset

    def day_of(self, seconds: int) -> int:
        """The day that `seconds` lies in, counted from the origin's."""
        moment = self.clock.moment(seconds) if self.clock else None
        if moment is None or self.origin is None:
            return seconds // DAY
        return moment.toordinal() - self.origin.toordinal()

    def on_day(self, stamp: Stamp, day: int) -> int:
        """`stamp`'s time of day on the day that is `day` after the origin's."""
        return self.place(Stamp(None, (stamp.seconds or 0) + day * DAY, stamp.offset))

    def near(self, stamp: Stamp, seconds: int) -> int:
        """`stamp` on this axis; on the day that brings it closest to `seconds` if it has none."""
        if self.clock is None:
            return self.place(stamp)
        if stamp.day is not None and self.origin is not None:
            first = self.place(stamp)
            second = self.place(stamp, fold=1) if self._has_clock_changes else first
            return first if abs(first - seconds) <= abs(second - seconds) else second
        return self.on_day(stamp, round((seconds - self.on_day(stamp, 0)) / DAY))

    def after(self, stamp: Stamp, seconds: int) -> int:
        """As `near`, but a time without a date never comes before `seconds`."""
        found = self.near(stamp, seconds)
        if found >= seconds or self.clock is None or stamp.day is not None:
            return found
        return self.near(stamp, found + DAY)

    def from_day_of(self, seconds: int) -> tuple["Axis", int]:
        """The axis that starts at the midnight before `seconds`, and that midnight on this one."""
        moment = self.clock.moment(seconds) if self.clock else None
        if moment is None:
            return self, 0
        zone, offset = moment.tzinfo, None
        if isinstance(zone, WrittenZone):
            # A saved plan can keep only a zone's name or one offset.
            zone = timezone(moment.utcoffset() or timedelta())
            offset = zone.utcoffset(None) // _SECOND
        origin = datetime.combine(moment.date(), time(), zone)
        return replace(self, clock=Clock(origin)), self.place(Stamp(origin.toordinal(), 0, offset))


def dated_clock(first: Stamp, zone: tzinfo | None) -> Clock:
    """A clock from the midnight of `first`, in `zone` or else at `first`'s own offset."""
    if zone is None and first.offset is not None:
        zone = timezone(first.offset * _SECOND)
    return Clock(datetime.combine(date.fromordinal(first.day or 1), time(), zone))
