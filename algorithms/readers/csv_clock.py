"""Turns the time column of a CSV of waveforms into seconds from its first row, a block at a time."""

import math
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from algorithms.errors import InputError
from algorithms.readers.cells import quoted
from algorithms.readers.csv_layout import Layout
from algorithms.readers.csv_rows import Rows
from algorithms.readers.times import column_zone
from algorithms.readers.timestamps import (
    SPREADSHEET_DAYS,
    SPREADSHEET_EPOCH,
    UNIX_SECONDS,
    UNIX_UNITS,
    DateOrder,
    find_day_first,
    has_date,
    read_timestamp,
)
from algorithms.windows import Floats

DAY_S = 86_400
ANY_DATE = "2001-01-01"
# Steps in this range would be too slow for any waveform if they were seconds, and are usual as milliseconds.
MILLISECOND_STEPS = (0.15, 50.0)
# No sampling interval is this short in seconds (20 microseconds), and none is longer in days (1.7 s).
LONGEST_STEP_IN_DAYS = 1.9e-5


class Clock:
    """`start` and `warnings` are known once the first rows have been read."""

    def __init__(self, layout: Layout, zone: ZoneInfo, date_order: DateOrder | None = None) -> None:
        self._date_order = date_order
        self._layout, self._zone = layout, column_zone(layout.headings[layout.time], zone)
        self.start: datetime | None = None
        self.warnings: tuple[str, ...] = ()
        self._origin, self._units_per_s = math.nan, 1.0
        self._day_first: bool | None = None
        self._first: datetime | None = None
        self._last: datetime | None = None
        self._first_second = 0.0

    def seconds(self, rows: Rows) -> Floats:
        """NaN where a time cannot be read."""
        if rows.times.dtype.kind == "U":
            return self._from_text(rows.times.astype(np.str_, copy=False), rows.lines)
        numbers = rows.times.astype(np.float64)
        numbers[~(np.abs(numbers) < UNIX_SECONDS[1] * UNIX_UNITS[-1])] = np.nan
        if math.isnan(self._origin) and len(known := numbers[~np.isnan(numbers)]):
            self._origin = float(known[0])
            self._units_per_s = self._find_unit(float(np.ptp(known)) / max(1, len(known) - 1), known)
        return (numbers - self._origin) / self._units_per_s

    def _find_unit(self, mean_step: float, numbers: Floats) -> float:
        named = self._layout.time_units_per_s
        for unit in UNIX_UNITS:
            # A count of microseconds since power-on can be as large as a Unix time in seconds.
            fits = unit >= named if named else mean_step / unit < MILLISECOND_STEPS[1]
            if fits and UNIX_SECONDS[0] <= self._origin / unit < UNIX_SECONDS[1]:
                self.start = datetime.fromtimestamp(self._origin / unit, UTC)
                return unit
        if named:
            return named
        if SPREADSHEET_DAYS[0] <= self._origin < SPREADSHEET_DAYS[1] and mean_step < LONGEST_STEP_IN_DAYS:
            self.start = SPREADSHEET_EPOCH + timedelta(days=self._origin)
            return 1 / DAY_S
        return self._unnamed_unit(float(np.median(np.diff(numbers))) if len(numbers) > 1 else 0.0)

    def _unnamed_unit(self, step: float) -> float:
        heading = quoted(self._layout.headings[self._layout.time])
        if step < MILLISECOND_STEPS[0]:
            return 1.0
        if step == 1 or step > MILLISECOND_STEPS[1]:  # ones may as well count samples
            raise InputError(
                f"the column {heading} rises by {step:g} a row and does not give its unit; name it time_s, "
                "time_ms or time_us or, if this is a timing series, add the column timing_ms"
            )
        self.warnings = (f"the column {heading} rises by {step:g} a row, so it was read as milliseconds",)
        return 1e3

    def _from_text(self, cells: NDArray[np.str_], lines: NDArray[np.intp]) -> Floats:
        """Only the seconds are read from every row. The rest is read where it changes: once a minute."""
        hours, _, rest = np.strings.partition(cells, ":")
        minutes, _, rest = np.strings.partition(rest, ":")
        suffixes = np.strings.lstrip(rest, "0123456789.,")
        seconds = _floats(np.strings.replace(rest, suffixes, ""))
        changed = (hours[1:] != hours[:-1]) | (minutes[1:] != minutes[:-1]) | (suffixes[1:] != suffixes[:-1])
        firsts = np.flatnonzero(np.append(True, changed))
        written = [f"{hours[row]}:{minutes[row]}:00{suffixes[row]}".strip("'[] ") for row in firsts]
        if self._day_first is None:
            self._day_first = find_day_first(written, lines[firsts].tolist(), self._date_order)
        minutes_s = [
            self._minute_s(text, float(seconds[row])) for text, row in zip(written, firsts, strict=True)
        ]
        return np.asarray(np.repeat(minutes_s, np.diff(firsts, append=len(cells))) + seconds)

    def _minute_s(self, text: str, second: float) -> float:
        dated = has_date(text)
        if (self._first and dated != bool(self.start)) or (not self._first and math.isnan(second)):
            return math.nan
        try:
            written = read_timestamp(text if dated else f"{ANY_DATE} {text}", day_first=bool(self._day_first))
        except InputError:
            return math.nan
        self._last = self._place(written) if dated else self._place_without_date(written)
        if self._first is None:
            self._first, self._first_second = self._last, second
            if dated:
                self.start = written.replace(tzinfo=written.tzinfo or self._zone) + timedelta(seconds=second)
        return (self._last - self._first).total_seconds() - self._first_second

    def _place(self, written: datetime) -> datetime:
        """When the clocks change, a recorder's may or may not: take the offset that keeps time running on."""
        if written.tzinfo:
            return written
        offsets = [self._zone.utcoffset(written.replace(fold=fold)) or timedelta() for fold in (0, 1)]
        placed = [written.replace(tzinfo=timezone(offset)) for offset in offsets]
        if (last := self._last) is None:
            return placed[0]
        placed.append(written.replace(tzinfo=last.tzinfo))
        return min(placed, key=lambda time: (time < last - timedelta(minutes=1), abs(time - last)))

    def _place_without_date(self, written: datetime) -> datetime:
        placed = written.replace(tzinfo=UTC)
        return placed + timedelta(days=round(((self._last or placed) - placed).total_seconds() / DAY_S))


def _floats(texts: NDArray[np.str_]) -> Floats:
    cells = texts.tolist()
    with suppress(ValueError):
        seconds = np.array(cells, dtype=np.float64)
        return np.where(seconds < 61, seconds, np.nan)
    seconds = np.full(len(cells), np.nan)
    for row, cell in enumerate(cells):
        with suppress(ValueError):
            seconds[row] = float(cell.replace(",", "."))
    return np.where(seconds < 61, seconds, np.nan)
