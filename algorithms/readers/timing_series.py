"""Reads the CSV of a device that computes its own timing."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from algorithms.readers.cells import FLAGS, NUMBER, folded, quoted, read_flag, read_number, without_grouping
from algorithms.readers.headings import Column, match_columns
from algorithms.readers.recording_start import NoStartError, resolve_start
from algorithms.readers.series_windows import Series, series_seconds, to_windows
from algorithms.readers.stage_names import is_stage, name_stages
from algorithms.readers.table import SkippedRow, Table, possible_headers, read_table, top_lines
from algorithms.readers.times import DATE_COLUMN, TIME_ALIASES, column_zone, read_times, time_cells
from algorithms.readers.timestamps import SPREADSHEET_DAYS, UNIX_SECONDS, DateOrder
from algorithms.readers.waveforms import LONGEST_RECORDING_H
from algorithms.windows import WINDOW_S, Extraction

MAX_ROWS = 650_000  # one a beat for 72 h at 150 a minute
MAX_POSE_CHARACTERS = 32
OTHER_TIME_UNIT = re.compile(r"[\W_](ms|msec|milliseconds|min|minutes|h|hours)\b", re.IGNORECASE)
STAGES_NOT_USED = "its sleep stages count only if the file is also given as a hypnogram"
STAGE_ALIASES = ("sleep stage", "stages", "sleep stages", "hypnogram", "Schlafstadium", "Stadium")
COLUMNS = (
    Column("time", (*TIME_ALIASES, "seconds", "elapsed", "elapsed time")),
    DATE_COLUMN,
    Column("timing_ms", ("ptt", "pat")),
    Column("heart_rate_bpm", ("hr", "pulse", "bpm"), required=False),
    Column("pose", ("posture", "position"), required=False),
    Column("asleep", ("sleep",), required=False),
    Column("stage", STAGE_ALIASES, required=False),
)


@dataclass(frozen=True)
class _Clock:
    """By row index. Each row is in `seconds` or in `faults`."""

    start: datetime
    seconds: dict[int, float]
    faults: dict[int, str]
    warnings: tuple[str, ...] = ()


def is_timing_series(path: Path) -> bool:
    """Whether a line near the top names a timing column. A CSV without one holds waveforms."""
    lines = possible_headers(top_lines(path))
    return any("timing_ms" in match_columns(cells, COLUMNS) for _, _, cells in lines)


def read_timing_series(
    path: Path,
    *,
    device: DeviceKind,
    timezone: ZoneInfo,
    start: datetime | None,
    date_order: DateOrder | None = None,
) -> Extraction:
    """`start` serves a series with no believable one. Rows that cannot be read become a warning."""
    table = read_table(path, COLUMNS, max_rows=MAX_ROWS)
    if not table.lines:
        raise InputError(f"no row can be used; {table.skipped[0]}")
    start = start and start.replace(tzinfo=start.tzinfo or timezone)
    clock = (
        _elapsed_clock(table, start)
        if counts_seconds(table)
        else _dated_clock(table, timezone, start, date_order)
    )
    _check_span(clock, table)
    table = _with_stages(table)
    series, skipped = _series(table, clock)
    seconds = series_seconds(series)
    if seconds < WINDOW_S:
        raise InputError(f"the series lasts {seconds:.0f} s; at least {WINDOW_S:.0f} s are needed")
    warnings = [*clock.warnings, *table.warnings]
    if skipped:
        warnings.append(f"{len(skipped)} of the rows could not be read, first on {skipped[0]}")
    return Extraction(
        device, clock.start.astimezone(UTC), seconds, to_windows(series, seconds), tuple(warnings)
    )


def counts_seconds(table: Table) -> bool:
    """Whether most times are numbers too small for Unix times, and are not a spreadsheet's days."""
    cells = without_grouping(table.cells["time"][:101])
    numbers = [read_number(cell, "time") or 0 for cell in cells if NUMBER.fullmatch(cell)]
    small = [number for number in numbers if number < UNIX_SECONDS[0]]
    return len(small) > len(cells) / 2 and not _are_day_numbers(small)


def _are_day_numbers(numbers: list[float]) -> bool:
    """As seconds, so many rows would be over in a moment."""
    first, last = min(numbers), max(numbers)
    return SPREADSHEET_DAYS[0] <= first < SPREADSHEET_DAYS[1] and last - first <= LONGEST_RECORDING_H / 24


def _elapsed_clock(table: Table, start: datetime | None) -> _Clock:
    if OTHER_TIME_UNIT.search(table.headings["time"]):
        raise InputError(f"the column {quoted(table.headings['time'])} must count seconds")
    if start is None:
        raise NoStartError(
            "its times are seconds from the start, so the recording's start time must be given"
        )
    seconds, faults = {}, {}
    for row, cell in enumerate(without_grouping(table.cells["time"])):
        try:
            seconds[row] = _elapsed_s(cell)
        except InputError as error:
            faults[row] = str(error)
    return _Clock(start, seconds, faults)


def _elapsed_s(cell: str) -> float:
    seconds = read_number(cell, "time")
    if seconds is None:
        raise InputError("the time is missing")
    if seconds < 0:
        raise InputError(f"time {seconds:g} is before the start")
    return seconds


def _dated_clock(
    table: Table, timezone: ZoneInfo, given_start: datetime | None, date_order: DateOrder | None
) -> _Clock:
    zone = column_zone(table.headings["time"], timezone)
    times = read_times(
        time_cells(table), table.lines, timezone=zone, one_recording=True, date_order=date_order
    )
    if not times.instants:
        raise InputError(f"no row can be used; line {table.lines[0]}: {times.faults[0]}")
    first = min(times.instants.values())
    seconds = {row: (instant - first).total_seconds() for row, instant in times.instants.items()}
    start, warnings = resolve_start(first, given_start, timezone)
    return _Clock(start, seconds, times.faults, (*warnings, *(doubt.warning for doubt in times.doubts[:1])))


def _check_span(clock: _Clock, table: Table) -> None:
    hours = max(clock.seconds.values(), default=0) / 3600
    if hours > LONGEST_RECORDING_H:
        first, last = (table.lines[end(clock.seconds, key=clock.seconds.__getitem__)] for end in (min, max))
        raise InputError(
            f"the series spans {hours:,.1f} hours, with its earliest time on line {first} and its latest on "
            f"line {last}; the limit is {LONGEST_RECORDING_H} hours"
        )


def _with_stages(table: Table) -> Table:
    """With the laboratory's stages under their usual names. They may stand in the column for sleep marks."""

    def named(cells: list[str]) -> list[str]:
        names = name_stages(dict.fromkeys(cells), {})
        return [names[cell] for cell in cells]

    marks, blank = table.cells["asleep"], [""] * len(table.lines)
    if any(is_stage(cell) and cell[0].isalpha() and folded(cell) not in FLAGS for cell in set(marks)):
        with suppress(InputError):  # each row that is no mark is then reported
            table = replace(table, cells=table.cells | {"stage": named(marks), "asleep": blank})
    try:
        return replace(table, cells=table.cells | {"stage": named(table.cells["stage"])})
    except InputError as error:
        warning = f"{STAGES_NOT_USED}: {error}"
        return replace(table, cells=table.cells | {"stage": blank}, warnings=[warning])


def _series(table: Table, clock: _Clock) -> tuple[Series, list[SkippedRow]]:
    faults = dict(clock.faults)
    rows: list[int] = []
    values = np.empty((len(clock.seconds), 4))
    for row, time_s in clock.seconds.items():
        try:
            values[len(rows)] = (time_s, *_measurements(table, row))
            rows.append(row)
        except InputError as error:
            faults[row] = str(error)
    skipped = table.skipped + [SkippedRow(table.lines[row], fault) for row, fault in faults.items()]
    skipped.sort(key=lambda row: row.line)
    if not rows:
        raise InputError(f"no row can be used; {skipped[0]}")
    time_column, timing_ms, heart_rate_bpm, asleep = values[: len(rows)].T
    pose = np.array([table.cells["pose"][row].casefold()[:MAX_POSE_CHARACTERS] for row in rows])
    stage = np.array(table.cells["stage"])[rows]
    return Series.in_order(time_column, timing_ms, heart_rate_bpm, pose, asleep, stage), skipped


def _measurements(table: Table, row: int) -> Iterable[float]:
    values = (
        read_number(table.cells["timing_ms"][row], "timing_ms"),
        read_number(table.cells["heart_rate_bpm"][row], "heart_rate_bpm"),
        read_flag(table.cells["asleep"][row], "asleep"),
    )
    return (math.nan if value is None else value for value in values)
