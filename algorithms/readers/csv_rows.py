"""Parses a CSV of waveforms a block at a time: in compiled code if the block is clean, else cell by cell."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from algorithms.readers.cells import quoted
from algorithms.readers.csv_layout import Layout
from algorithms.readers.csv_numbers import grouping_marks, holds_numbers, read_sample
from algorithms.readers.table import SkippedRow, split_cells
from algorithms.readers.text import read_blocks
from algorithms.windows import Floats

ROWS_SAMPLED = 500  # from the first block, to learn how each column is written
MOST_CELLS_AT_ONCE = 250_000  # as Python strings, short rows filled up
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
        top = text.split("\n")
        sample = self._cells(top[:: 1 + len(top) // ROWS_SAMPLED], line, Faults())[1]
        self._groupings = grouping_marks(sample)
        numeric = list(map(holds_numbers, sample, self._groupings))
        self._dated = layout.date is not None or not numeric[layout.time]
        self._dated &= any(":" in cell for cell in sample[layout.time])
        self.columns = [
            position
            for position, label in enumerate(layout.labels)
            if label and numeric[position] and position not in (layout.time, layout.date)
        ]

    def __iter__(self) -> Iterator[Rows]:
        for line, text in self._texts():
            if rows := self._parse_clean(text, line):
                yield rows
                continue
            texts, step = text.split("\n"), MOST_CELLS_AT_ONCE // len(self._layout.headings)
            parts = (self._parse_cells(texts[at : at + step], line + at) for at in range(0, len(texts), step))
            yield from (part for part in parts if len(part.lines))

    def _texts(self) -> Generator[tuple[int, str], None, None]:
        return read_blocks(self._path, first_line=self._layout.first_line)

    def _parse_clean(self, text: str, first_line: int) -> Rows | None:
        layout, mark, count = self._layout, self._layout.delimiter, text.count("\n")
        if text.count(mark) != count * (len(layout.headings) - 1) or "\n\n" in text or text[0] == "\n":
            return None
        if any(self._groupings):
            return None
        if mark != ",":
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

    def _parse_cells(self, texts: Sequence[str], first_line: int) -> Rows:
        layout = self._layout
        lines, cells = self._cells(texts, first_line, self._faults)
        values = np.empty((len(self.columns), len(lines)))
        for row, position in zip(values, self.columns, strict=True):
            row[:] = self._numbers(cells[position], lines, position)
        if not self._dated:
            return Rows(np.array(lines), self._numbers(cells[layout.time], lines, layout.time), values)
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
            if len(row) == 1 or any(row[len(headings) :]):  # a lone cell may be a time that was cut off
                faults.add(line, f"the header has {len(headings)} cells and this row has {len(row)}")
                continue
            lines.append(line)
            rows.append(row[: len(headings)] + [""] * (len(headings) - len(row)))
        return lines, list(zip(*rows, strict=True)) or [() for _ in headings]

    def _numbers(self, cells: Sequence[str], lines: Sequence[int], position: int) -> Floats:
        grouping = self._groupings[position]
        if not grouping:
            with suppress(ValueError):
                return np.array([cell.replace(",", ".") or "nan" for cell in cells], dtype=np.float64)
        numbers = [read_sample(cell, grouping) for cell in cells]
        for line, cell, number in zip(lines, cells, numbers, strict=True):
            if number is None and position != self._layout.time:  # a row with no time is counted later
                self._faults.add(line, f"{self._layout.labels[position]} {quoted(cell)} is not a number")
        return np.array(numbers, dtype=np.float64)


def _joined(dates: NDArray[np.str_], times: NDArray[np.str_]) -> NDArray[np.str_]:
    return np.strings.add(np.strings.add(dates, " "), times)
