"""A CSV of waveforms, parsed once into a temporary binary file and then read a slice at a time."""

from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from algorithms.errors import InputError
from algorithms.readers.channels import HIGHEST_RATE_HZ
from algorithms.readers.csv_clock import Clock
from algorithms.readers.csv_layout import Layout
from algorithms.readers.csv_rows import Faults, RowParser, Rows
from algorithms.readers.stamped_samples import Pace, on_grid
from algorithms.readers.timestamps import DateOrder
from algorithms.readers.unpacking import Scratch
from algorithms.readers.waveforms import LONGEST_RECORDING_H, Channel, sample_range
from algorithms.signals.trace import Samples, Trace
from algorithms.windows import Floats

# Late packets put stamps out of order by less than this. More is a clock that was reset, or two files joined.
LONGEST_STEP_BACK_S = 1.0
# Fewer rows than this may all share one stamp.
MOST_ROWS_AT_ONE_TIME = 5_000
# Far above any converter's counts, and low enough that a square still fits a float.
LARGEST_VALUE = 1e15


@dataclass(frozen=True)
class _Block:
    """Stored as its times, then each column's values."""

    offset: int
    rows: int
    earliest_s: float
    latest_s: float


class CsvWaveforms:
    """A `Waveforms`. A column that is filled only in some rows is a slower channel."""

    def __init__(
        self,
        path: Path,
        layout: Layout,
        timezone: ZoneInfo,
        scratch: Scratch,
        date_order: DateOrder | None = None,
    ) -> None:
        faults, clock = Faults(), Clock(layout, timezone, date_order)
        parser = RowParser(path, layout, faults)
        if not parser.columns:
            raise InputError("no column beside the time holds numbers")
        self._store, self._latest_s, self._excess_rows = scratch.new_file(), 0.0, 0.0
        self._blocks: list[_Block] = []
        self._paces = [Pace()] * len(parser.columns)
        self._last_stamps_s = np.full(len(parser.columns), np.nan)
        with self._store.open("wb") as file:
            for rows in parser:
                lines, times_s, values = _usable(rows, clock.seconds(rows), faults)
                if len(lines):
                    self._check(lines, times_s)
                    scratch.claim(times_s.nbytes + values.nbytes)
                    self._append(file, times_s, values)
        self.channels = tuple(
            Channel(index, layout.labels[position], pace.rate_hz, layout.units[position])
            for index, (position, pace) in enumerate(zip(parser.columns, self._paces, strict=True))
            if pace.seconds > 0
        )
        if not self.channels:
            cause = f"; {faults.first}" if faults.first else ""
            raise InputError(f"no column under the header has values at two different times{cause}")
        self.start = clock.start
        self.seconds = round(
            self._latest_s + min(self._paces[channel.index].stamp_s for channel in self.channels), 6
        )
        self.warnings = clock.warnings
        if faults.first:
            self.warnings += (
                f"{faults.count:,} of the rows or cells could not be read, first on {faults.first}",
            )

    def read(self, channel: Channel, start_s: float, stop_s: float) -> Trace:
        wanted, pace = sample_range(channel, start_s, min(stop_s, self.seconds)), self._paces[channel.index]
        times_s, values = self._load(channel.index, *pace.reach(start_s, stop_s))
        grid_s = np.arange(wanted.start, wanted.stop) / channel.rate_hz
        return Trace(on_grid(times_s, values, pace, grid_s), channel.rate_hz, wanted.start / channel.rate_hz)

    def _check(self, lines: NDArray[np.intp], times_s: Floats) -> None:
        latest_s = np.maximum(np.maximum.accumulate(times_s), self._latest_s)
        if (late := latest_s > LONGEST_RECORDING_H * 3600).any():
            raise InputError(
                f"the recording is too long: line {lines[late.argmax()]} comes more than "
                f"{LONGEST_RECORDING_H} h after the first row"
            )
        if (back := latest_s - times_s > LONGEST_STEP_BACK_S).any():
            raise InputError(f"line {lines[back.argmax()]} goes back in time; rows must be oldest first")
        allowed = (latest_s[-1] - self._latest_s) * HIGHEST_RATE_HZ
        self._excess_rows = max(0.0, self._excess_rows + len(lines) - allowed)
        if self._excess_rows > MOST_ROWS_AT_ONE_TIME:
            raise InputError(f"near line {lines[0]} there are more than {HIGHEST_RATE_HZ:,g} rows a second")

    def _append(self, file: BinaryIO, times_s: Floats, values: Samples) -> None:
        self._blocks.append(_Block(file.tell(), len(times_s), float(times_s.min()), float(times_s.max())))
        self._latest_s = max(self._latest_s, self._blocks[-1].latest_s)
        file.writelines([times_s.tobytes(), values.tobytes()])
        every_row = Pace.of(times_s)
        for index, missing in enumerate(np.isnan(values)):
            if not missing.any():
                self._paces[index] += every_row
            elif len(stamps_s := times_s[~missing]):
                # A slow channel may have only one value in a block.
                steps_from_s = (
                    np.append(self._last_stamps_s[index], stamps_s) if len(stamps_s) == 1 else stamps_s
                )
                self._paces[index] += Pace.of(steps_from_s)
                self._last_stamps_s[index] = stamps_s[-1]

    def _load(self, index: int, start_s: float, stop_s: float) -> tuple[Floats, Samples]:
        all_times_s, all_values = [np.empty(0)], [np.empty(0, dtype=np.float32)]
        with self._store.open("rb") as file:
            for block in self._blocks:
                if block.latest_s >= start_s and block.earliest_s < stop_s:
                    file.seek(block.offset)
                    times_s = np.fromfile(file, np.float64, block.rows)
                    values = np.fromfile(file, np.float32, block.rows, offset=index * block.rows * 4)
                    kept = (times_s >= start_s) & (times_s < stop_s) & ~np.isnan(values)
                    all_times_s.append(times_s[kept])
                    all_values.append(values[kept])
        return np.concatenate(all_times_s), np.concatenate(all_values)


def _usable(rows: Rows, times_s: Floats, faults: Faults) -> tuple[NDArray[np.intp], Floats, Samples]:
    values = np.where(np.abs(rows.values) < LARGEST_VALUE, rows.values, np.nan).astype(np.float32, order="C")
    untimed = np.isnan(times_s)
    if not untimed.any():
        return rows.lines, times_s, values
    faults.add(rows.lines[untimed.argmax()], "its time is missing or cannot be read", int(untimed.sum()))
    return rows.lines[~untimed], times_s[~untimed], values[:, ~untimed]
