"""Reads a table's times. A column is read as a whole, because its rows explain each other."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.clocks import place_in_zone
from algorithms.readers.headings import Column
from algorithms.readers.table import Table
from algorithms.readers.timestamps import DateOrder, find_day_first, has_date, read_timestamp

TIME_ALIASES = (
    "date time",
    "timestamp",
    "date and time",
    "measured at",
    "timestamp unix",
    "time utc",
    "date",
)
TIME_COLUMNS = (Column("time", TIME_ALIASES), Column("date", required=False))


@dataclass(frozen=True)
class Doubt:
    """A time in the hour that the clocks went through twice, with nothing to show which one is meant."""

    line: int
    taken_as: datetime

    def __str__(self) -> str:
        return f"line {self.line}: {self.taken_as:%Y-%m-%d %H:%M} came twice, as the clocks went back"

    @property
    def warning(self) -> str:
        return f"{self}; it is taken as {self.taken_as.isoformat()}"


@dataclass(frozen=True)
class Times:
    """By row index. Each row is in `instants` or in `faults`."""

    instants: dict[int, datetime]
    faults: dict[int, str]
    doubts: list[Doubt]


def time_cells(table: Table) -> list[str]:
    """The cells of TIME_COLUMNS, with a separate date joined to its time of day."""
    return [
        f"{date} {time}".strip() if date and not has_date(time) else time
        for date, time in zip(table.cells["date"], table.cells["time"], strict=True)
    ]


def column_zone(heading: str, timezone: ZoneInfo) -> ZoneInfo:
    """A heading such as `Time (UTC)` overrides the patient's zone."""
    return ZoneInfo("UTC") if re.search(r"(utc|gmt)(?! ?[+-])", heading, re.IGNORECASE) else timezone


def read_times(
    cells: Sequence[str],
    lines: Sequence[int],
    *,
    timezone: ZoneInfo,
    one_recording: bool,
    date_order: DateOrder | None = None,
) -> Times:
    day_first = find_day_first(cells, lines, date_order)
    written, faults = {}, {}
    for row, cell in enumerate(cells):
        try:
            written[row] = read_timestamp(cell, day_first=day_first)
        except InputError as error:
            faults[row] = str(error)
    rows = list(written)
    instants, doubtful = place_in_zone(list(written.values()), timezone, one_recording=one_recording)
    doubts = [Doubt(lines[rows[index]], instants[index]) for index in doubtful]
    return Times(dict(zip(rows, instants, strict=True)), faults, doubts)
