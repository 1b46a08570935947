"""Reads a file of cuff readings, taken at home or by an ambulatory monitor."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.cells import read_flag, read_number
from algorithms.readers.headings import Column
from algorithms.readers.table import SkippedRow, Table, read_table
from algorithms.readers.times import TIME_COLUMNS, column_zone, read_times, time_cells
from algorithms.readers.timestamps import DateOrder
from algorithms.readings import CuffReading, check_possible

MAX_ROWS = 100_000  # ten readings a day for 27 years
COLUMNS = (
    *TIME_COLUMNS,
    Column("systolic", ("sys", "sbp", "syst")),
    Column("diastolic", ("dia", "dias", "dbp", "diast")),
    Column("pulse", ("pulse rate", "heart rate", "pul", "hr", "bpm"), required=False),
)


@dataclass(frozen=True)
class CuffFile:
    readings: tuple[CuffReading, ...]  # oldest first
    duplicates: int  # rows that repeated another exactly
    skipped: tuple[SkippedRow, ...]
    warnings: tuple[str, ...] = ()  # about readings that were kept


def read_cuff_file(
    path: Path, *, timezone: ZoneInfo, ambulatory: bool = False, date_order: DateOrder | None = None
) -> CuffFile:
    """A bad row is skipped with its reason. InputError if no row can be read."""
    table = read_table(path, (*COLUMNS, Column("asleep", ("sleep",), required=ambulatory)), max_rows=MAX_ROWS)
    zone = column_zone(table.headings["time"], timezone)
    times = read_times(
        time_cells(table), table.lines, timezone=zone, one_recording=ambulatory, date_order=date_order
    )
    skipped = table.skipped + [SkippedRow(table.lines[row], fault) for row, fault in times.faults.items()]
    readings = []
    for row, time in times.instants.items():
        try:
            readings.append(_reading(table, row, time, ambulatory))
        except InputError as error:
            skipped.append(SkippedRow(table.lines[row], str(error)))
    skipped.sort(key=lambda row: row.line)
    if not readings:
        raise InputError(f"no reading can be used; {skipped[0]}")
    warnings = [doubt.warning for doubt in times.doubts]
    if not ambulatory and any(table.cells["asleep"]):
        warnings.append("its asleep column is ignored in home readings; is this an ambulatory study?")
    distinct = sorted(dict.fromkeys(readings), key=lambda reading: reading.time)
    return CuffFile(tuple(distinct), len(readings) - len(distinct), tuple(skipped), tuple(warnings))


def _reading(table: Table, row: int, time: datetime, ambulatory: bool) -> CuffReading:
    systolic, diastolic, pulse = (
        read_number(table.cells[name][row], name) for name in ("systolic", "diastolic", "pulse")
    )
    if systolic is None or diastolic is None:
        raise InputError(f"the {'systolic' if systolic is None else 'diastolic'} pressure is missing")
    pulse = pulse or None  # cuffs write 0 for a pulse that they did not catch
    check_possible(systolic, diastolic, pulse)
    asleep = read_flag(table.cells["asleep"][row], "asleep") if ambulatory else None
    if ambulatory and asleep is None:
        raise InputError("it is marked neither asleep nor awake")
    return CuffReading(time, systolic, diastolic, pulse, asleep)
