"""Reads delimited text as people and spreadsheets save it. Every text reader starts here."""

import _csv
import csv
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path

from algorithms.errors import InputError
from algorithms.readers.headings import Column, match_columns, only_positions
from algorithms.readers.text import read_lines

DELIMITERS = ",;\t|"
HEADER_SEARCH_LINES = 60  # room for a title and a block of metadata
MAX_HEADER_CHARACTERS = 10_000
MISSING_MARKS = frozenset({"-", "--", "---", "\u2013", "\u2014", "na", "n/a", "#n/a", "nan", "null", "none"})
COMMENT = re.compile(r"#(\s|$|[a-zA-Z]{2})")
SPREADSHEET_ERROR = re.compile(r"#[A-Z][A-Z/0_.]*[!?]|#NV|#NB")  # such as #DIV/0!, which is no comment


class NoHeaderError(InputError):
    pass


class NoRowsError(InputError):
    """The file is of the expected kind, and holds nothing."""


@dataclass(frozen=True)
class SkippedRow:
    line: int
    reason: str

    def __str__(self) -> str:
        return f"line {self.line}: {self.reason}"


@dataclass(frozen=True)
class Table:
    """Trimmed cells by column name. A missing value is "", and so is every cell of an absent column."""

    lines: list[int]  # where each row begins in the file
    cells: dict[str, list[str]]
    headings: dict[str, str]  # as written, for the columns that are there
    skipped: list[SkippedRow]
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class _Header:
    line: int  # rows begin after it
    delimiter: str
    headings: list[str]
    positions: dict[str, int]


def read_table(path: Path, columns: Sequence[Column], *, max_rows: int) -> Table:
    with closing(read_lines(path)) as lines:
        return parse_table(lines, columns, max_rows=max_rows)


def parse_table(
    lines: Iterator[str],
    columns: Sequence[Column],
    *,
    max_rows: int,
    infer_headings: Callable[[list[str]], list[str]] | None = None,
    verbatim: bool = False,
) -> Table:
    """`infer_headings` names a row's cells, for a file with no header.

    `verbatim` is for names and IDs, among which "Na" is no missing value and "#AB1" no comment.
    """
    top = list(islice(lines, HEADER_SEARCH_LINES))
    try:
        header = _find_header(top, columns)
    except NoHeaderError:
        if not (infer_headings and (inferred := _inferred_header(top, columns, infer_headings))):
            raise
        header = inferred
    headings = {name: header.headings[position] for name, position in header.positions.items()}
    table = Table([], {column.name: [] for column in columns}, headings, [])
    rows = _rows(chain(top[header.line :], lines), header)
    kept = ((line, row) for line, row in rows if verbatim or not _is_comment(row[0]))
    for count, (line, row) in enumerate(kept, start=1):
        if count > max_rows:
            raise InputError(f"there are more than {max_rows:,} rows")
        _add_row(table, line, row, header, frozenset() if verbatim else MISSING_MARKS)
    if not table.lines and not table.skipped:
        raise NoRowsError(f"there are no rows under the header on line {header.line}")
    return table


def top_lines(path: Path) -> list[str]:
    with closing(read_lines(path)) as lines:
        return list(islice(lines, HEADER_SEARCH_LINES))


def possible_headers(top: Sequence[str]) -> Iterator[tuple[int, str, list[str]]]:
    """Each line's number and cells, under each delimiter."""
    if not any(line.strip() for line in top):
        raise NoHeaderError("the file is empty")
    for line, text in enumerate(top, start=1):
        for delimiter in DELIMITERS:
            yield line, delimiter, split_cells(text, delimiter)


def split_cells(line: str, delimiter: str) -> list[str]:
    return _trimmed(next(_split([line[:MAX_HEADER_CHARACTERS]], delimiter), []))


def _find_header(top: Sequence[str], columns: Sequence[Column]) -> _Header:
    """The first line that names every required column, under whichever delimiter makes it do so."""
    required = [column.name for column in columns if column.required]
    nearest_line, fewest_missing = 0, required
    second_best = None  # a title such as "Blood pressure, date" must not hide the full header below it
    for line, delimiter, headings in possible_headers(top):
        matches = match_columns(headings, columns)
        missing = [name for name in required if name not in matches]
        if not missing:
            return _Header(line, delimiter, headings, only_positions(matches, line))
        if not second_best and _is_complete(matches, columns):
            second_best = line, delimiter, headings, matches
        if len(missing) < len(fewest_missing):
            nearest_line, fewest_missing = line, missing
    if second_best:
        line, delimiter, headings, matches = second_best
        return _Header(line, delimiter, headings, only_positions(matches, line))
    if nearest_line:
        raise NoHeaderError(
            f"line {nearest_line}: the header has no column for {' or '.join(fewest_missing)}"
        )
    raise NoHeaderError(f"no header was found; the first row should name the columns {', '.join(required)}")


def _inferred_header(
    top: Sequence[str], columns: Sequence[Column], infer_headings: Callable[[list[str]], list[str]]
) -> _Header | None:
    """It stands above line 1, so that a bad row before the telling one is reported too."""
    for line, delimiter, cells in possible_headers(top):
        headings = infer_headings(cells)
        matches = match_columns(headings, columns)
        if _is_complete(matches, columns):
            return _Header(0, delimiter, headings, only_positions(matches, line))
    return None


def _is_complete(matches: dict[str, list[int]], columns: Sequence[Column]) -> bool:
    covered = {name for one in columns if one.name in matches for name in (one.name, *one.stands_for)}
    return all(column.name in covered for column in columns if column.required)


def _rows(lines: Iterator[str], header: _Header) -> Iterator[tuple[int, list[str]]]:
    """Rows with their line numbers, less blank rows and repeats of the header."""
    reader, line = _split(lines, header.delimiter), header.line + 1
    try:
        for row in reader:
            next_line = header.line + reader.line_num + 1
            if next_line > line + 1 and _swallowed_a_row(row, header):
                raise csv.Error
            cells = _trimmed(row)
            if any(cells) and cells != header.headings:
                yield line, cells
            line = next_line
    except csv.Error:
        raise InputError(f"line {line}: a quotation mark is opened and not closed") from None


def _is_comment(first_cell: str) -> bool:
    return bool(COMMENT.match(first_cell)) and not SPREADSHEET_ERROR.fullmatch(first_cell)


def _split(lines: Iterator[str] | list[str], delimiter: str) -> "_csv.Reader":
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _trimmed(row: list[str]) -> list[str]:
    return [cell.strip() for cell in row]


def _swallowed_a_row(row: list[str], header: _Header) -> bool:
    """A quoted note may span lines, but not lines that look like rows."""
    later_lines = (line for cell in row for line in cell.splitlines()[1:])
    fewest_delimiters = len(set(header.positions.values())) - 1
    return any(
        line.count(header.delimiter) >= fewest_delimiters and re.search(r"\d", line) for line in later_lines
    )


def _add_row(table: Table, line: int, row: list[str], header: _Header, missing: frozenset[str]) -> None:
    if _is_shifted(row, header):
        reason = f"it has {len(row)} cells and the header has {len(header.headings)}"
        table.skipped.append(
            SkippedRow(line, f"{reason}; is there an unquoted {header.delimiter!r} in a value?")
        )
        return
    table.lines.append(line)
    for name, cells in table.cells.items():
        position = header.positions.get(name, len(row))
        cell = row[position] if position < len(row) else ""
        cells.append("" if cell.lower() in missing else sys.intern(cell))


def _is_shifted(row: list[str], header: _Header) -> bool:
    """Spare cells are harmless only as the rest of a note in the last column."""
    last = len(header.headings) - 1
    if not any(row[last + 1 :]):
        return False
    return last in header.positions.values() or any(cell.replace(".", "").isdigit() for cell in row[last:])
