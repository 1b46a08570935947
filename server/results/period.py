from dataclasses import dataclass
from datetime import date, timedelta
from typing import Self

DEFAULT_DAYS = 14


@dataclass(frozen=True)
class Period:
    """Local dates, both included. None leaves that end open."""

    first: date | None = None
    last: date | None = None

    @classmethod
    def ending(cls, last: date) -> Self:
        return cls(last - timedelta(days=DEFAULT_DAYS - 1), last)

    def __contains__(self, day: date) -> bool:
        return (self.first or day) <= day <= (self.last or day)
