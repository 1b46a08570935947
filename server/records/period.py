from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

DEFAULT_DAYS = 14


def newest_night(dates: Sequence[date], *, today: date) -> date | None:
    """A night in the future has a wrong clock, and must not push the real ones out of view."""
    return max([day for day in dates if day <= today] or dates, default=None)


@dataclass(frozen=True)
class Period:
    """Local dates, both included. None leaves that end open."""

    first: date | None = None
    last: date | None = None

    @classmethod
    def ending(cls, last: date) -> Self:
        return cls(last - timedelta(days=DEFAULT_DAYS - 1), last)

    @classmethod
    def beginning(cls, first: date) -> Self:
        return cls(first, first + timedelta(days=DEFAULT_DAYS - 1))

    @classmethod
    def default(cls, night_dates: Sequence[date], *, today: date) -> Self:
        """The 14 days up to the newest night, left open so that the morning after it belongs too."""
        newest = newest_night(night_dates, today=today)
        return cls(first=cls.ending(newest).first) if newest else cls()

    @property
    def span(self) -> tuple[date, date]:
        return self.first or date.min, self.last or date.max

    def within(self, other: "Period") -> "Period":
        firsts, lasts = filter(None, (self.first, other.first)), filter(None, (self.last, other.last))
        return Period(max(firsts, default=None), min(lasts, default=None))

    def __contains__(self, day: date) -> bool:
        first, last = self.span
        return first <= day <= last
