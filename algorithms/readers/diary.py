"""Reads a sleep diary: one row a night."""

from datetime import timedelta
from itertools import pairwise
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.headings import Column
from algorithms.readers.table import Table, read_table
from algorithms.readers.times import column_zone, read_times
from algorithms.readers.timestamps import DateOrder
from algorithms.readings import SleepPeriod

MAX_ROWS = 20_000  # over 50 years of nights
LONGEST_SLEEP = timedelta(hours=20)  # beyond this a date was mistyped
COLUMNS = (
    Column("asleep_at", ("asleep", "fell asleep", "sleep start", "sleep onset", "sleep time")),
    Column("awake_at", ("awake", "woke up", "woke", "sleep end", "wake time")),
)


def read_diary(
    path: Path, *, timezone: ZoneInfo, date_order: DateOrder | None = None
) -> tuple[SleepPeriod, ...]:
    """Oldest first. A diary bounds the night, so any doubtful row is an InputError."""
    table = read_table(path, COLUMNS, max_rows=MAX_ROWS)
    if table.skipped:
        raise InputError(str(table.skipped[0]))
    line_of = _periods(table, column_zone(table.headings["asleep_at"], timezone), date_order)
    if not line_of:
        raise InputError("no night is filled in")
    periods = sorted(line_of, key=lambda period: period.asleep_at)
    for period in periods:
        _check_length(period, line_of[period])
    for earlier, later in pairwise(periods):
        if later.asleep_at < earlier.awake_at:
            raise InputError(f"line {line_of[later]}: this sleep overlaps the one on line {line_of[earlier]}")
    return tuple(periods)


def _periods(table: Table, timezone: ZoneInfo, date_order: DateOrder | None) -> dict[SleepPeriod, int]:
    """Each distinct period with its line. A night that was left blank is passed over."""
    rows = zip(table.lines, table.cells["asleep_at"], table.cells["awake_at"], strict=True)
    filled = [(line, cell) for line, *cells in rows if any(cells) for cell in cells]
    lines = [line for line, _ in filled]
    times = read_times(
        [cell for _, cell in filled], lines, timezone=timezone, one_recording=False, date_order=date_order
    )
    if times.faults:
        index = min(times.faults)
        raise InputError(f"line {lines[index]}, {COLUMNS[index % 2].name}: {times.faults[index]}")
    if times.doubts:
        raise InputError(f"{times.doubts[0]}; write the time with its offset")
    instants = times.instants
    return {SleepPeriod(instants[at], instants[at + 1]): lines[at] for at in range(0, len(lines), 2)}


def _check_length(period: SleepPeriod, line: int) -> None:
    length = period.awake_at - period.asleep_at
    if length <= timedelta():
        raise InputError(f"line {line}: awake_at is not after asleep_at; does it have the morning's date?")
    if length > LONGEST_SLEEP:
        raise InputError(f"line {line}: a sleep of {length / timedelta(hours=1):.0f} hours; check the dates")
