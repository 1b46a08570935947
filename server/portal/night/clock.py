"""The patient's wall clock during one night, which may change in the middle of it."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any
from zoneinfo import ZoneInfo

CHANGE_GRID_S = 15 * 60  # clocks change on a quarter of an hour


@dataclass(frozen=True)
class Clock:
    zone: ZoneInfo
    start_s: float
    end_s: float

    @cached_property
    def settings(self) -> list[dict[str, Any]]:
        """Each offset from UTC and when it begins, so that the browser's own zones play no part."""
        found: list[dict[str, Any]] = []
        first_s = int(self.start_s // CHANGE_GRID_S * CHANGE_GRID_S)
        for time_s in range(first_s, int(self.end_s) + 1, CHANGE_GRID_S):
            local = datetime.fromtimestamp(time_s, self.zone)
            offset = local.utcoffset()
            offset_s = offset.total_seconds() if offset else 0
            if not found or found[-1]["offset"] != offset_s:
                found.append({"start": time_s, "offset": offset_s, "name": local.tzname()})
        return found

    @property
    def changes(self) -> bool:
        return len(self.settings) > 1

    def read(self, time_s: float, form: str = "%H:%M") -> str:
        """An hour can come twice on the night of a change, so then each time names its offset."""
        return datetime.fromtimestamp(time_s, self.zone).strftime(f"{form} %Z" if self.changes else form)
