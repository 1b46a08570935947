"""Writes a study's CSV files. Every row says that it is simulated."""

import csv
import math
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.readings import CuffReading, SleepPeriod
from algorithms.windows import Extraction

Cell = datetime | float | str | None


def write_cuff_file(path: Path, readings: Iterable[CuffReading], timezone: ZoneInfo) -> None:
    rows = ((reading.time, reading.systolic, reading.diastolic, reading.pulse) for reading in readings)
    _write(path, ("time", "systolic", "diastolic", "pulse"), rows, timezone)


def write_diary(path: Path, diary: Iterable[SleepPeriod], timezone: ZoneInfo) -> None:
    _write(path, ("asleep_at", "awake_at"), ((night.asleep_at, night.awake_at) for night in diary), timezone)


def write_timing_series(path: Path, extraction: Extraction, timezone: ZoneInfo) -> None:
    windows = extraction.windows
    times = (extraction.start + timedelta(seconds=centre_s) for centre_s in windows.centre_s)
    rows = zip(times, windows.timing_ms, windows.heart_rate_bpm, windows.pose, windows.asleep, strict=True)
    _write(path, ("time", "timing_ms", "heart_rate_bpm", "pose", "asleep"), rows, timezone)


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[Cell]], timezone: ZoneInfo) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow([*header, "origin"])
        writer.writerows([*(_text(cell, timezone) for cell in row), "simulated"] for row in rows)


def _text(cell: Cell, timezone: ZoneInfo) -> str:
    if isinstance(cell, datetime):
        return cell.astimezone(timezone).isoformat()
    if isinstance(cell, str):
        return cell
    return "" if cell is None or math.isnan(cell) else f"{round(cell, 1):g}"
