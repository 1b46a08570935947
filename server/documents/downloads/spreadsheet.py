"""CSV that a spreadsheet opens with the right letters, and without running any of it."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

Cell = str | float | bool | None
Row = Sequence[Cell]

BLOCK_CHARACTERS = 2**16
INCOMPLETE = b"ERROR: the download failed here and this file is incomplete\r\n"

_SIGNS = "=+\\-@\uff1d\uff0b\uff0d\uff20\ufe66\ufe62\ufe63\ufe6b\u2212"  # also full-width and small forms
_SKIPPED = '\\s"\x00-\x1f\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff'
# Where the list separator is a semicolon, Excel ignores our quotes and begins cells inside the text.
_FORMULA_START = re.compile(f"^(?=[\t\r\n])|(?:^|(?<=[;\t\r\n]))(?=[{_SKIPPED}]*[{_SIGNS}])")


def csv_blocks(headings: Sequence[str], rows: Iterable[Row]) -> Iterator[bytes]:
    yield codecs.BOM_UTF8  # without it Excel assumes a legacy code page
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(headings)
    try:
        for row in rows:
            writer.writerow(map(_written, row))
            if text.tell() >= BLOCK_CHARACTERS:
                yield _taken(text)
    except Exception:
        # The error breaks the connection, but an HTTP/1.0 proxy passes that on as a normal end.
        yield _taken(text) + INCOMPLETE
        raise
    yield _taken(text)


def _written(cell: Cell) -> Cell:
    if isinstance(cell, str):
        return _FORMULA_START.sub("'", cell)
    if isinstance(cell, bool):
        return "true" if cell else "false"
    return cell


def _taken(text: io.StringIO) -> bytes:
    block = text.getvalue().encode()
    text.seek(0)
    text.truncate()
    return block
