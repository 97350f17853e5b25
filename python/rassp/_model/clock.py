"""How an instance's seconds read as times of day."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta

from rassp._util.public import public

DAY = 86_400


@public
@dataclass(frozen=True)
class Clock:
    """How an instance's seconds read as times of day.

    Attributes:
        origin: The moment of second 0. Without one, second 0 is midnight of an unnamed day.

    Examples:
        >>> rassp.Clock().label(43_500)
        '12:05:00'
    """

    origin: datetime | None = None

    def moment(self, seconds: int) -> datetime | None:
        """The date and time at `seconds`, or None if the clock has no dates."""
        if self.origin is None:
            return None
        if self.origin.tzinfo is None:
            return self.origin + timedelta(seconds=seconds)
        # Through UTC, so that a clock change counts as the time that really passed.
        moment = self.origin.astimezone(UTC) + timedelta(seconds=seconds)
        return moment.astimezone(self.origin.tzinfo)

    def seconds_at(self, day: int, of_day: time) -> int:
        """The second at which clocks show `of_day`, `day` days after the origin's day."""
        if self.origin is None:
            return day * DAY + of_day.hour * 3600 + of_day.minute * 60 + of_day.second
        moment = datetime.combine(self.origin.date() + timedelta(day), of_day, self.origin.tzinfo)
        if self.origin.tzinfo is None:
            return round((moment - self.origin).total_seconds())
        return round(moment.timestamp() - self.origin.timestamp())

    def label(self, seconds: int) -> str:
        """`12:05:00`, or `00:10:00+1` on the day after the origin's."""
        moment = self.moment(seconds)
        if moment is None or self.origin is None:
            days, rest = divmod(seconds, DAY)
            text = f"{rest // 3600:02}:{rest // 60 % 60:02}:{rest % 60:02}"
        else:
            days, text = (moment.date() - self.origin.date()).days, f"{moment:%H:%M:%S}"
        return f"{text}{days:+}" if days else text
