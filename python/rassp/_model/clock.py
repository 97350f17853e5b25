"""How an instance's seconds read as times of day."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from rassp._util.public import public

DAY = 86_400


@public
@dataclass(frozen=True)
class Clock:
    """`origin` is the moment of second 0. Without one, second 0 is midnight of an unnamed day."""

    origin: datetime | None = None

    def moment(self, seconds: int) -> datetime | None:
        if self.origin is None:
            return None
        if self.origin.tzinfo is None:
            return self.origin + timedelta(seconds=seconds)
        # Through UTC, so that a clock change counts as the time that really passed.
        moment = self.origin.astimezone(UTC) + timedelta(seconds=seconds)
        return moment.astimezone(self.origin.tzinfo)

    def label(self, seconds: int) -> str:
        """`12:05:00`, or `00:10:00+1` on the day after the origin's."""
        moment = self.moment(seconds)
        if moment is None or self.origin is None:
            days, rest = divmod(seconds, DAY)
            text = f"{rest // 3600:02}:{rest // 60 % 60:02}:{rest % 60:02}"
        else:
            days, text = (moment.date() - self.origin.date()).days, f"{moment:%H:%M:%S}"
        return f"{text}{days:+}" if days else text
