"""Reads a file of cuff readings, taken at home or by an ambulatory monitor."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.cells import FLAGS as YES_OR_NO
from algorithms.readers.cells import folded, quoted, read_flag
from algorithms.readers.cuff_formats import read_cuff_table
from algorithms.readers.cuff_values import read_values
from algorithms.readers.table import SkippedRow, Table
from algorithms.readers.times import read_table_times
from algorithms.readers.timestamps import DateOrder
from algorithms.readings import CuffReading

MAX_ROWS = 100_000  # ten readings a day for 27 years

DETECTED = "1 true yes y x detected ja erkannt gedetecteerd oui detecte si detectado 検出 あり 有"
NOT_DETECTED = re.compile(r"(not|nicht|niet|non|no) \w+|未検出|なし|無")
LOOSE = ("ng", "not ok", "loose", "too loose", "nicht ok", "locker", "ゆるい")
FLAGGED = frozenset({*DETECTED.split(), *(word for word, yes in YES_OR_NO.items() if yes)})
FLAGS = (
    ("irregular", "an irregular heartbeat", FLAGGED),
    ("movement", "body movement", FLAGGED),
    ("wrap", "a loose wrap", frozenset(LOOSE)),
)
LINES_SHOWN = 10
STUDY_HOURS = 6  # of one day, each with a waking reading; nobody measures so often at home


@dataclass(frozen=True)
class CuffFile:
    readings: tuple[CuffReading, ...]  # oldest first
    duplicates: int  # rows that repeated another exactly
    skipped: tuple[SkippedRow, ...]
    warnings: tuple[str, ...] = ()  # about readings that were kept


def read_cuff_file(
    path: Path,
    *,
    timezone: ZoneInfo,
    ambulatory: bool = False,
    date_order: DateOrder | None = None,
    check_time: Callable[[datetime], None] | None = None,
) -> CuffFile:
    """A bad row is skipped with its reason. InputError if no row can be read.

    `check_time` raises InputError for a time that the caller does not believe.
    """
    table = read_cuff_table(path, ambulatory=ambulatory, max_rows=MAX_ROWS)
    _check_one_user(table)
    times = read_table_times(table, timezone=timezone, one_recording=ambulatory, date_order=date_order)
    skipped = table.skipped + [SkippedRow(table.lines[row], fault) for row, fault in times.faults.items()]
    readings = {}
    marks = [_mark(cell) for row in times.instants if (cell := table.cells["asleep"][row])]
    odd = [mark for mark in marks if mark not in YES_OR_NO]
    marked = ambulatory or 2 * len(odd) < len(marks)  # an app's "Sleep" may hold hours
    for row, time in times.instants.items():
        try:
            if check_time:
                check_time(time)
            reading = _reading(table, row, time, row in times.zone_assumed)
            asleep = _asleep(table.cells["asleep"][row], ambulatory) if marked else None
            readings[row] = replace(reading, asleep=asleep)
        except InputError as error:
            skipped.append(SkippedRow(table.lines[row], str(error)))
    skipped.sort(key=lambda row: row.line)
    if not readings:
        raise InputError(f"no reading can be used; {skipped[0]}")
    warnings = [
        *table.warnings,
        *(doubt.warning for doubt in times.doubts),
        *flag_warnings(table, [*readings]),
    ]
    if odd and not ambulatory:
        ignored = "such marks are ignored" if marked else "the column is ignored"
        warnings.append(f"asleep {quoted(odd[0])} is neither 0 nor 1; {ignored}")
    if not ambulatory and _looks_like_a_study(list(readings.values())):
        warnings.append("it is taken as home readings, but marks a whole day; is this an ambulatory study?")
    flagged = {reading: reading for reading in readings.values() if reading.irregular_heartbeat}
    once = (flagged.get(reading, reading) for reading in dict.fromkeys(readings.values()))
    distinct = sorted(once, key=lambda reading: reading.time)
    return CuffFile(tuple(distinct), len(readings) - len(distinct), tuple(skipped), tuple(warnings))


def has_sleep_marks(path: Path) -> bool:
    return any(read_cuff_table(path, ambulatory=False, max_rows=MAX_ROWS).cells["asleep"])


def _looks_like_a_study(readings: Sequence[CuffReading]) -> bool:
    hours = {(one.time.date(), one.time.hour) for one in readings if one.asleep is False}
    return any(count >= STUDY_HOURS for count in Counter(day for day, _ in hours).values())


def _check_one_user(table: Table) -> None:
    """A household shares a cuff, and its export must not put two people into one record."""
    users = {user.casefold() for user in table.cells["user"]} - {""}
    if len(users) > 1:
        raise InputError(f"it holds the readings of {len(users)} users; export only this patient's")


def _reading(table: Table, row: int, time: datetime, zone_assumed: bool) -> CuffReading:
    systolic, diastolic, pulse = read_values(table, row)
    irregular = _detected(table.cells["irregular"][row])
    return CuffReading(time, systolic, diastolic, pulse, None, zone_assumed, irregular_heartbeat=irregular)


def _asleep(cell: str, ambulatory: bool) -> bool | None:
    """A home reading is worth keeping without its mark, and a study's is not."""
    if not ambulatory:
        return YES_OR_NO.get(_mark(cell))
    if (asleep := read_flag(cell, "asleep")) is None:
        raise InputError("it is marked neither asleep nor awake")
    return asleep


def _detected(cell: str) -> bool | None:
    """A word that is not understood must not cost the reading."""
    mark = _mark(cell)
    if mark in FLAGGED:
        return True
    return False if mark in YES_OR_NO or NOT_DETECTED.fullmatch(mark) else None


def _mark(cell: str) -> str:
    """A spreadsheet may write 1 as 1.0."""
    return re.sub(r"[.,]0+$", "", folded(cell))


def flag_warnings(table: Table, rows: Sequence[int]) -> Iterator[str]:
    """Passes on the doubts that a cuff recorded about its own readings."""
    for name, cause, marks in FLAGS:
        lines = [str(table.lines[row]) for row in rows if _mark(table.cells[name][row]) in marks]
        if lines:
            more = f" and {len(lines) - LINES_SHOWN} more" if len(lines) > LINES_SHOWN else ""
            place = f"line{'s' if len(lines) > 1 else ''} {', '.join(lines[:LINES_SHOWN])}{more}"
            yield f"{place}: the cuff flagged {cause}; such readings are kept, but may be less accurate"
