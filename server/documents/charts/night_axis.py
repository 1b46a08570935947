"""The horizontal axis of the chart of nights: a column for each date, with long gaps cut out."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from server.clinical.results.models import Night

DAY = timedelta(days=1)
LONGEST_GAP = 7 * DAY  # so that one night with a wrong clock cannot crush all the others
WIDEST_COLUMN = 110


@dataclass(frozen=True)
class Column:
    """It runs from noon to noon. Each source of one date has a column."""

    date: date
    night: Night | None = None
    is_gap: bool = False


class NightAxis:
    def __init__(
        self, nights: Sequence[Night], other_dates: Iterable[date], left: float, right: float
    ) -> None:
        self.columns = _columns(nights, other_dates)
        self.step = min((right - left) / max(len(self.columns), 1), WIDEST_COLUMN)
        self._left = (left + right - self.step * len(self.columns)) / 2
        self._dates = [column.date for column in self.columns]
        self._last_of = {day: index for index, day in enumerate(self._dates)}

    def centres(self) -> list[tuple[float, Column]]:
        return [(self._left + (index + 0.5) * self.step, one) for index, one in enumerate(self.columns)]

    def start_of(self, day: date) -> float:
        return self._left + bisect_left(self._dates, day) * self.step

    def at(self, time: datetime) -> float:
        hours = (time.hour + 12) % 24 + time.minute / 60
        return self._left + (self._last_of[evening_of(time)] + hours / 24) * self.step


def evening_of(time: datetime) -> date:
    return (time - DAY / 2).date()


def _columns(nights: Sequence[Night], other_dates: Iterable[date]) -> list[Column]:
    on_date = defaultdict(list)
    for night in nights:
        on_date[night.date].append(Column(night.date, night))
    columns: list[Column] = []
    for day in sorted({*on_date, *other_dates}):
        if columns:
            columns += _between(columns[-1].date, day)
        columns += on_date.get(day) or [Column(day)]
    return columns


def _between(earlier: date, later: date) -> list[Column]:
    if later - earlier > LONGEST_GAP:
        return [Column(earlier + DAY, is_gap=True)]
    return [Column(earlier + days * DAY) for days in range(1, (later - earlier).days)]
