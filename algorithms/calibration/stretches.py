"""The stretches of a history between its changes. Nights are drawn only toward those of their own stretch."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time
from math import inf
from typing import Self
from zoneinfo import ZoneInfo

from algorithms.change_points import ChangePoint

WHOLE_HISTORY_S = (-inf, inf)
NOON = time(12)  # when a night's date begins


@dataclass(frozen=True)
class Stretches:
    starts: tuple[date, ...] = ()  # the first night of each but the first

    @classmethod
    def between(cls, changes: Iterable[ChangePoint]) -> Self:
        """The settling days of a change are a stretch of their own."""
        return cls(tuple(sorted({day for change in changes for day in (change.date, change.settled)})))

    def index(self, night: date) -> int:
        return bisect_right(self.starts, night)

    def span_s(self, night: date, timezone: ZoneInfo) -> tuple[float, float]:
        """When that night's stretch begins and ends."""

        def start_s(index: int) -> float:
            return datetime.combine(self.starts[index], NOON, timezone).timestamp()

        index = self.index(night)
        return start_s(index - 1) if index else -inf, start_s(index) if index < len(self.starts) else inf
