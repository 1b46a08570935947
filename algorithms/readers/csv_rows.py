"""Parses a CSV of waveforms a block at a time: in compiled code if the block is clean, else cell by cell."""

import math
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from algorithms.readers.cells import plain, quoted, without_grouping
from algorithms.readers.csv_layout import Layout
from algorithms.readers.table import MISSING_MARKS, SkippedRow, split_cells
from algorithms.readers.text import read_blocks
from algorithms.windows import Floats

ROWS_SAMPLED = 200  # to tell columns of numbers from columns of text
TIME_TEXT = "U48"  # longer than any way to write a date and time


@dataclass(frozen=True, eq=False)
class Rows:
    lines: NDArray[np.intp]
    times: Floats | NDArray[np.str_]  # as written
    values: Floats  # a row for each of the parser's `columns`


class Faults:
    """Counts what could not be read, and keeps the first example."""

    def __init__(self) -> None:
        self.count = 0
        self.first: SkippedRow | None = None

    def add(self, line: int, reason: str, count: int = 1) -> None:
        self.count += count
        if self.first is None or line < self.first.line:
            self.first = SkippedRow(int(line), reason)


class RowParser:
    def __init__(self, path: Path, layout: Layout, faults: Faults) -> None:
        self._path, self._layout, self._faults = path, layout, faults
        with closing(self._texts()) as texts:
            line, text = next(texts, (layout.first_line, ""))
        sample = self._cells(text.split("\n", ROWS_SAMPLED)[:ROWS_SAMPLED], line, Faults())[1]
        numeric = [_holds_numbers(cells) for cells in sample]
        self._dated = layout.date is not None or not numeric[layout.time]
        self._dated &= any(":" in cell for cell in sample[layout.time])
        self.columns = [
            position
            for position, label in enumerate(layout.labels)
            if label and numeric[position] and position not in (layout.time, layout.date)
        ]

    def __iter__(self) -> Iterator[Rows]:
        for line, text in self._texts():
            rows = self._parse_clean(text, line) or self._parse_cells(text, line)
            if len(rows.lines):
                yield rows

    def _texts(self) -> Generator[tuple[int, str], None, None]:
        return read_blocks(self._path, first_line=self._layout.first_line)

    def _parse_clean(self, text: str, first_line: int) -> Rows | None:
        layout, mark, count = self._layout, self._layout.delimiter, text.count("\n")
        if text.count(mark) != count * (len(layout.headings) - 1) or "\n\n" in text or text[0] == "\n":
            return None
        if mark != "," and "," in text:
            if not self._commas_are_decimal(text, first_line):
                return None
            text = text.replace(",", ".")
        if mark * 2 in text or f"{mark}\n" in text:
            filled = f"{mark}nan{mark}"
            text = (
                text.replace(mark * 2, filled).replace(mark * 2, filled).replace(f"{mark}\n", f"{mark}nan\n")
            )
        clock = [layout.date, layout.time] if self._dated and layout.date is not None else [layout.time]
        fields = [
            ("clock", TIME_TEXT if self._dated else "f8", len(clock)),
            ("values", "f8", len(self.columns)),
        ]
        try:
            table = np.loadtxt(
                text.split("\n")[:-1],
                np.dtype([(name, kind, (width,)) for name, kind, width in fields]),
                comments=None,
                delimiter=mark,
                quotechar='"',
                usecols=clock + self.columns,
                ndmin=1,
            )
        except ValueError:
            return None
        if len(table) != count:  # a stray quotation mark joined rows
            return None
        times = _joined(*table["clock"].T) if len(clock) > 1 else table["clock"][:, 0]
        return Rows(first_line + np.arange(count), times, table["values"].T)

    def _commas_are_decimal(self, text: str, first_line: int) -> bool:
        lines = text.split("\n")
        spread = lines[:: max(1, len(lines) // ROWS_SAMPLED)]
        columns = self._cells(spread, first_line, Faults())[1]
        return all(without_grouping(cells) == list(map(plain, cells)) for cells in columns)

    def _parse_cells(self, text: str, first_line: int) -> Rows:
        layout = self._layout
        lines, cells = self._cells(text.split("\n"), first_line, self._faults)
        values = np.empty((len(self.columns), len(lines)))
        for row, position in zip(values, self.columns, strict=True):
            row[:] = self._numbers(cells[position], lines, layout.labels[position])
        if not self._dated:
            return Rows(np.array(lines), self._numbers(cells[layout.time], lines, None), values)
        times = np.array(cells[layout.time], dtype=TIME_TEXT)
        if layout.date is not None:
            times = _joined(np.array(cells[layout.date], dtype=TIME_TEXT), times)
        return Rows(np.array(lines), times, values)

    def _cells(
        self, texts: Sequence[str], first_line: int, faults: Faults
    ) -> tuple[list[int], list[Sequence[str]]]:
        """Line numbers and columns, less blank rows, comments and repeats of the header."""
        headings, mark = self._layout.headings, self._layout.delimiter
        lines, rows = [], []
        for line, text in enumerate(texts, start=first_line):
            row = split_cells(text, mark) if '"' in text else [cell.strip() for cell in text.split(mark)]
            if not any(row) or row == headings or text.startswith("# "):
                continue
            if any(row[len(headings) :]):
                faults.add(line, f"it has {len(row)} cells and the header has {len(headings)}")
                continue
            lines.append(line)
            rows.append(row[: len(headings)] + [""] * (len(headings) - len(row)))
        return lines, list(zip(*rows, strict=True)) or [() for _ in headings]

    def _numbers(self, cells: Sequence[str], lines: Sequence[int], label: str | None) -> Floats:
        """With no label, faults are left for the caller to count."""
        with suppress(ValueError):
            return np.array([cell or "nan" for cell in cells], dtype=np.float64)
        numbers = [_number(cell) for cell in without_grouping(cells)]
        for line, cell, number in zip(lines, cells, numbers, strict=True):
            if label and number is None:
                self._faults.add(line, f"{label} {quoted(cell)} is not a number")
        return np.array(numbers, dtype=np.float64)


def _joined(dates: NDArray[np.str_], times: NDArray[np.str_]) -> NDArray[np.str_]:
    return np.strings.add(np.strings.add(dates, " "), times)


def _holds_numbers(cells: Sequence[str]) -> bool:
    """An empty column may: its sensor can start late."""
    written = [cell for cell in without_grouping(cells) if cell and cell.lower() not in MISSING_MARKS]
    return 2 * sum(_number(cell) is not None for cell in written) >= len(written)


def _number(cell: str) -> float | None:
    if not cell or cell.lower() in MISSING_MARKS:
        return math.nan
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return None
