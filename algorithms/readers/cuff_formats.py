"""Opens a cuff file with the reader that its content calls for. Its name plays no part."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile, ZipInfo

from algorithms.errors import InputError
from algorithms.readers.apple_health import is_apple_health, read_apple_health
from algorithms.readers.cuff_columns import cuff_columns, headings_by_unit
from algorithms.readers.table import Table, parse_table
from algorithms.readers.text import read_lines
from algorithms.readers.unpacking import ZIP_MAGIC, DamagedZipError, open_zip
from algorithms.readers.workbook import WORKBOOK_MEMBER, check_workbook, read_workbook

HEAD_BYTES = 4096


def read_cuff_table(path: Path, *, ambulatory: bool, max_rows: int) -> Table:
    columns = cuff_columns(ambulatory=ambulatory)

    def parse(lines: Iterator[str]) -> Table:
        return parse_table(lines, columns, max_rows=max_rows, infer_headings=headings_by_unit)

    head = _head(path)
    if head.startswith(ZIP_MAGIC):
        try:
            with open_zip(path) as (archive, members):
                if WORKBOOK_MEMBER not in members:
                    with archive.open(_health_export(archive, list(members.values()))) as export:
                        return read_apple_health(export, columns, max_rows=max_rows)
                check_workbook(archive)
        except DamagedZipError as error:
            raise InputError(f"{error}; export it again, or save it as CSV") from error
        return read_workbook(path, parse)
    if is_apple_health(head):
        with path.open("rb") as export:
            return read_apple_health(export, columns, max_rows=max_rows)
    if b"<?xml" in head.replace(b"\0", b"")[:10]:  # also one saved again as UTF-16
        raise InputError("this XML file is not Apple Health's export.xml as the phone wrote it")
    with closing(read_lines(path)) as lines:
        return parse(lines)


def _head(path: Path) -> bytes:
    if path.is_fifo():  # which can be read only once, so it is taken for text
        return b""
    with path.open("rb") as file:
        return file.read(HEAD_BYTES)


def _health_export(archive: ZipFile, members: Sequence[ZipInfo]) -> ZipInfo:
    """Found by content, because the phone translates its name."""
    for member in members:
        if member.filename.lower().endswith(".xml"):
            with archive.open(member) as file:
                if is_apple_health(file.read(HEAD_BYTES)):
                    return member
    raise InputError(
        "the zip archive is neither an Apple Health export nor an .xlsx workbook; "
        "unpack the file that holds the readings, or save it as CSV"
    )
