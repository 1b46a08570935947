"""Reads a hypnogram from delimited text: a stage for each epoch, or for each change."""

import re
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, TypeVar
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.cells import NUMBER, plain, quoted, read_number, without_grouping
from algorithms.readers.edf_annotations import Annotation
from algorithms.readers.headings import Column, match_columns
from algorithms.readers.scored_runs import annotated_hypnogram, runs_of
from algorithms.readers.stage_names import StageCodes, is_stage, name_position, name_stages
from algorithms.readers.table import NoHeaderError, Table, parse_table, possible_headers, top_lines
from algorithms.readers.text import read_lines
from algorithms.readers.times import DATE_COLUMN, TIME_ALIASES, column_zone, read_times, time_cells
from algorithms.readers.timestamps import DateOrder, has_date, read_timestamp
from algorithms.readers.timing_series import OTHER_TIME_UNIT, STAGE_ALIASES, counts_seconds
from algorithms.scoring import EPOCH_S, Hypnogram

MAX_ROWS = 260_000  # one a second for 72 h
ONSET_ALIASES = (
    "start time, start, onset, onset sec, onset seconds, start sec, recording onset, clock time, "
    "seconds, sec, time sec, time seconds, elapsed, elapsed time"
)
STAGE = Column("stage", (*STAGE_ALIASES, "sleep", "score", "scoring", "state"))
COLUMNS = (
    Column("time", (*ONSET_ALIASES.split(", "), *TIME_ALIASES)),
    DATE_COLUMN,
    Column("epoch", ("epoch number", "epoch no", "epoche"), required=False, stands_for=("time",)),
    Column("duration", ("duration sec", "duration seconds", "dauer"), required=False),
    STAGE,
    Column("annotation", ("description", "event", "label"), required=False, stands_for=("stage",)),
    Column("position", ("body position", "pose", "posture"), required=False),
)
HOURS_AND_MINUTES = re.compile(r"(\d{1,2}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?")
# A first time of day up to this long before the recording's start is on that day, and not on the next.
EARLIEST_SCORING = timedelta(hours=6)

Value = TypeVar("Value")


class _Onsets(NamedTuple):
    seconds: list[float]
    start: datetime | None = None
    warnings: tuple[str, ...] = ()


def read_hypnogram_table(
    path: Path,
    timezone: ZoneInfo,
    recording_start: datetime | None,
    codes: StageCodes,
    date_order: DateOrder | None,
) -> Hypnogram:
    table = _read_table(path)
    if table.skipped:
        raise InputError(str(table.skipped[0]))
    if "time" in table.headings:
        onsets = _from_times(table, timezone, recording_start, date_order)
    else:
        onsets = _from_epochs(table)
    _check_unit(table, "duration")
    durations_s = _each(table, table.cells["duration"], lambda cell: _seconds(cell or "0", "duration"))

    def column(name: str) -> list[Annotation]:
        return list(map(Annotation, onsets.seconds, durations_s, table.cells[name]))

    if "stage" in table.headings:
        hypnogram = Hypnogram(runs_of(column("stage"), _stages(table, codes)))
    else:
        hypnogram = annotated_hypnogram(column("annotation"), codes)
    if "position" in table.headings:
        names = {cell: name_position(cell) for cell in set(table.cells["position"])}
        hypnogram = replace(hypnogram, positions=runs_of(column("position"), names))
    return replace(hypnogram, start=onsets.start, warnings=onsets.warnings)


def _read_table(path: Path) -> Table:
    def parsed(columns: tuple[Column, ...], infer: Callable[[list[str]], list[str]]) -> Table:
        with closing(read_lines(path)) as lines:
            return parse_table(lines, columns, max_rows=MAX_ROWS, infer_headings=infer)

    try:
        return _without_titles(parsed(COLUMNS, _time_and_stage))
    except NoHeaderError:
        rows = [cells for _, _, cells in possible_headers(top_lines(path))]
        listed = [cells for cells in rows if match_columns(cells, [STAGE]) or any(map(_may_be_stage, cells))]
        if not listed or any(any(cells[1:]) for cells in listed):
            raise
    only_stages = tuple(replace(column, required=column is STAGE) for column in COLUMNS)
    return parsed(only_stages, lambda cells: ["stage"] if cells and _may_be_stage(cells[0]) else [])


def _without_titles(table: Table) -> Table:
    """Drops a row of units, and lines such as `Rate: 30 s` above a table with no header."""
    rows = enumerate(zip(table.cells["time"], table.cells["epoch"], table.cells["stage"], strict=True))
    first = next((row for row, (time, epoch, stage) in rows if stage or (time or epoch)[:1].isdigit()), 0)
    cells = {name: column[first:] for name, column in table.cells.items()}
    return replace(table, lines=table.lines[first:], cells=cells)


def _time_and_stage(cells: list[str]) -> list[str]:
    """For a file with no header. A first column of numbers could be epochs or seconds, so it needs one."""
    return ["time", "stage"] if len(cells) == 2 and ":" in cells[0] and is_stage(cells[1]) else []


def _may_be_stage(cell: str) -> bool:
    return is_stage(cell) or bool(re.fullmatch(r"-?\d(\.0+)?", cell))


def _stages(table: Table, codes: StageCodes) -> dict[str, str]:
    cells = table.cells["stage"]
    try:
        return name_stages(dict.fromkeys(cells), codes)
    except InputError as error:
        rows = (line for line, cell in zip(table.lines, cells, strict=True) if quoted(cell) in str(error))
        line = next(rows, None)
        raise InputError(f"line {line}: {error}" if line else str(error)) from None


def _from_epochs(table: Table) -> _Onsets:
    """Epochs count from the recording's start, and from 1 unless there is an epoch 0."""
    if "epoch" in table.headings:
        numbers = _each(table, without_grouping(table.cells["epoch"]), _epoch)
    else:
        steps = [later - earlier for earlier, later in pairwise(table.lines)]
        if uneven := [line for line, step in zip(table.lines, steps, strict=False) if step > min(steps)]:
            raise InputError(f"line {uneven[0] + 1} has no stage; write ? for an unscored epoch")
        numbers = list(range(len(table.lines)))
    stated = {read_number(cell, "duration") for cell in table.cells["duration"] if NUMBER.fullmatch(cell)}
    epoch_s = (stated.pop() if len(stated) == 1 else None) or EPOCH_S
    first = min(1, *numbers)
    note = f"the file has no times, so its epochs are taken to last {epoch_s:g} s from the recording's start"
    return _Onsets([(number - first) * epoch_s for number in numbers], warnings=(note,))


def _from_times(
    table: Table, timezone: ZoneInfo, recording_start: datetime | None, date_order: DateOrder | None
) -> _Onsets:
    heading, cells = table.headings["time"], time_cells(table)
    zone = column_zone(heading, timezone)
    if counts_seconds(table):
        _check_unit(table, "time")
        return _Onsets(_each(table, without_grouping(table.cells["time"]), _seconds))
    # A spreadsheet's day number has no decimals at midnight.
    cells = [f"{cell}.0" if re.fullmatch(r"\d{5}", cell) else cell for cell in cells]
    if not has_date(cells[0]):
        if re.fullmatch(r"0?0:00(:00([.,]0+)?)?", cells[0]) or "elapsed" in heading.lower():
            note = "the times are taken to count from the recording's start, and not as times of day"
            return _Onsets(_each(table, cells, _seconds), warnings=(note,))
        if recording_start is None:
            raise InputError("its times have no date, so it must be clear which recording it belongs to")
        cells = _dated(table, cells, recording_start.astimezone(zone).replace(tzinfo=None))
    times = read_times(cells, table.lines, timezone=zone, one_recording=True, date_order=date_order)
    if times.faults:
        row = min(times.faults)
        raise InputError(f"line {table.lines[row]}: {times.faults[row]}")
    start = min(times.instants.values()).astimezone(UTC)
    seconds = [(times.instants[row] - start).total_seconds() for row in range(len(cells))]
    return _Onsets(seconds, start, tuple(doubt.warning for doubt in times.doubts[:1]))


def _dated(table: Table, cells: list[str], local_start: datetime) -> list[str]:
    """Each time of day takes the first date that does not put it hours before the row above."""
    earliest, dated = local_start - EARLIEST_SCORING, []
    for clock in _each(table, cells, lambda cell: read_timestamp(f"2001-01-01 {cell}", day_first=True)):
        written = datetime.combine(earliest.date(), clock.time())
        written += timedelta(days=written < earliest)
        earliest = written - EARLIEST_SCORING
        dated.append(written.replace(tzinfo=clock.tzinfo).isoformat())
    return dated


def _check_unit(table: Table, name: str) -> None:
    heading = table.headings.get(name, "")
    if OTHER_TIME_UNIT.search(heading) and ":" not in heading:
        raise InputError(f"the column {quoted(heading)} must count seconds")


def _seconds(cell: str, name: str = "time") -> float:
    if clock := HOURS_AND_MINUTES.fullmatch(plain(cell)):
        if name == "duration" and not clock[3]:
            raise InputError(f"duration {quoted(cell)} may be hours or minutes; write it in seconds")
        return 3600 * int(clock[1]) + 60 * int(clock[2]) + float((clock[3] or "0").replace(",", "."))
    seconds = read_number(cell, name)
    if seconds is None or seconds < 0:
        raise InputError(f"the {name} is {'missing' if seconds is None else 'negative'}")
    return seconds


def _epoch(cell: str) -> int:
    number = _seconds(cell, "epoch")
    if not number.is_integer():
        raise InputError(f"epoch {quoted(cell)} is not a whole number")
    return int(number)


def _each(table: Table, cells: list[str], read: Callable[[str], Value]) -> list[Value]:
    values = []
    for line, cell in zip(table.lines, cells, strict=True):
        try:
            values.append(read(cell))
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
    return values
