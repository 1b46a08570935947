from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Self

from algorithms.assessment.current import newest_night

DEFAULT_DAYS = 14


@dataclass(frozen=True)
class Period:
    """Local dates, both included. None leaves that end open."""

    first: date | None = None
    last: date | None = None
    # Nobody asked for these dates, so an assessment of them begins at the latest change.
    is_default: bool = field(default=False, compare=False)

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
