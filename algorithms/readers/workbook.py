"""Reads a table from an .xlsx workbook. A row's number stands for its line."""

import csv
import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing
from datetime import datetime, time, timedelta
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any
from zipfile import ZipFile

from algorithms.errors import InputError
from algorithms.readers.table import NoHeaderError, Table
from algorithms.readers.unpacking import CHUNK_BYTES, ZIP_ENCRYPTED, ZIP_METHODS

WORKBOOK_MEMBER = PurePosixPath("xl/workbook.xml")
# openpyxl keeps much of what it parses, so these two bound its memory. Both allow 40,000 rows of 5 cells.
MOST_BYTES = 32 << 20
MOST_ELEMENTS = 500_000
MOST_SHEETS = 20
LAST_ROW = 1 << 20  # Excel's own
COLUMNS_READ = 64  # the widest known export has under 20
CELL_CHARACTERS = 200  # only notes are longer
ADVICE = "save it as CSV"


def check_workbook(archive: ZipFile) -> None:
    """Refuses what would be costly to parse, without parsing it."""
    if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
        raise InputError(f"the workbook unpacks to more than {MOST_BYTES >> 20} MiB; {ADVICE}")
    elements = 0
    for member in archive.infolist():
        if member.compress_type not in ZIP_METHODS or member.flag_bits & ZIP_ENCRYPTED:
            raise InputError(f"the workbook is encrypted or packed in an unusual way; {ADVICE}")
        with archive.open(member) as part:  # in chunks, since `open_zip` refuses a long read
            content = b"".join(iter(partial(part.read, CHUNK_BYTES), b""))
        if b"<!ENTITY" in content:
            raise InputError("the workbook declares XML entities, which no spreadsheet program does")
        elements += content.count(b"<") - content.count(b"</")
    if elements > MOST_ELEMENTS:
        raise InputError(f"the workbook has more than {MOST_ELEMENTS:,} XML elements; {ADVICE}")


def read_workbook(
    path: Path, parse: Callable[[Iterator[str]], Table], *, cell_characters: int = CELL_CHARACTERS
) -> Table:
    """The first sheet in which `parse` finds its header. The workbook must have passed `check_workbook`."""
    import openpyxl  # takes a fifth of a second

    with path.open("rb") as file, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
        try:
            with closing(
                openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            ) as book:
                return _first_table(book.worksheets, parse, cell_characters)
        except InputError:
            raise
        except Exception as error:  # openpyxl lets through whatever a damaged part happens to raise
            raise InputError(f"the workbook is damaged; {ADVICE}") from error


def _first_table(sheets: list[Any], parse: Callable[[Iterator[str]], Table], cell_characters: int) -> Table:
    if len(sheets) > MOST_SHEETS:
        raise InputError(f"the workbook has more than {MOST_SHEETS} sheets; {ADVICE}")
    refusals = []
    for sheet in sheets:
        try:
            table = parse(_lines(sheet, cell_characters))
        except NoHeaderError as error:
            refusals.append(error)
            continue
        if sheet is not sheets[-1]:
            table.warnings.append(f"only the sheet {sheet.title[:40]!r} was read, and not those after it")
        return table
    raise refusals[0] if refusals else InputError("the workbook has no sheet")


def _lines(sheet: Any, cell_characters: int) -> Iterator[str]:
    sheet.reset_dimensions()  # some programs state them wrongly
    previous, line = None, ""
    for number, row in enumerate(sheet.iter_rows(max_col=COLUMNS_READ), start=1):
        if number > LAST_ROW:
            raise InputError(f"the sheet has more than {LAST_ROW:,} rows")
        # openpyxl fills a gap between rows with one tuple over and over.
        if row is not previous:
            previous, line = row, _line([_text(cell, cell_characters) for cell in row])
        yield line


def _line(cells: list[str]) -> str:
    line = io.StringIO()
    csv.writer(line, delimiter="\t").writerow(cells)
    return line.getvalue().rstrip("\t\r\n") + "\n"


def _text(cell: Any, most_characters: int) -> str:
    value = cell.value
    if isinstance(value, datetime):
        if value.time() == time.min and "h" not in cell.number_format.lower():
            return value.date().isoformat()
        # A fraction of a day seldom falls on a whole second.
        return (value + timedelta(milliseconds=500)).isoformat(" ", "seconds")
    if type(value) is int and set(cell.number_format) == {"0"}:  # as an ID keeps its leading zeros
        value = str(value).zfill(len(cell.number_format))
    return "" if value is None else " ".join(str(value)[:most_characters].split())
