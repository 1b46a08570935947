"""Opens a text file however it was saved."""

import codecs
import gzip
import io
import zlib
from collections.abc import Generator, Iterator
from pathlib import Path

from algorithms.errors import InputError

MAX_CHARACTERS = 100_000_000  # four times a 72 h series of beats; counted after unpacking
MAX_LINE_CHARACTERS = 100_000
SAMPLE_BYTES = 65_536
GZIP_MAGIC = b"\x1f\x8b"
SPREADSHEET_MAGICS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
BYTE_ORDER_MARKS = (  # UTF-32's begins with UTF-16's, so it comes first
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
# Digits and separators are the same in all legacy code pages, so the wrong one can garble only words.
LEGACY_ENCODING = "cp1252"
# Left behind by joined files, DOS editors and loggers that lose power.
INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a\x00"))


def read_lines(path: Path) -> Generator[str, None, None]:
    """The lines of a file that may be gzipped, one at a time."""
    try:
        with path.open("rb") as file:
            gzipped = file.peek(len(GZIP_MAGIC)).startswith(GZIP_MAGIC)
            stream = gzip.GzipFile(fileobj=file) if gzipped else file
            encoding = _encoding(stream.read(SAMPLE_BYTES))
            stream.seek(0)
            with io.TextIOWrapper(stream, encoding, errors="replace") as text:
                yield from _within_limits(text)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError("the gzip archive is damaged or cut short") from None


def _encoding(sample: bytes) -> str:
    for marks, encoding in BYTE_ORDER_MARKS:
        if sample.startswith(marks):
            return encoding
    if sample.startswith(SPREADSHEET_MAGICS):
        raise InputError("this is a spreadsheet or a zip archive, not text; save it as CSV")
    even_zeros, odd_zeros = sample[0:400:2].count(0), sample[1:400:2].count(0)
    if abs(even_zeros - odd_zeros) > len(sample[:400]) / 4:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    if b"\x00" in sample.rstrip(b"\x00")[:4096]:
        raise InputError("this is not a text file")
    try:
        codecs.getincrementaldecoder("utf-8")().decode(sample)  # the sample may end inside a character
    except UnicodeDecodeError:
        return LEGACY_ENCODING
    return "utf-8"


def _within_limits(text: io.TextIOBase) -> Iterator[str]:
    characters = 0
    for number, line in enumerate(iter(lambda: text.readline(MAX_LINE_CHARACTERS), ""), start=1):
        characters += len(line)
        if len(line) == MAX_LINE_CHARACTERS:
            raise InputError(f"line {number} is longer than {MAX_LINE_CHARACTERS:,} characters")
        if characters > MAX_CHARACTERS:
            raise InputError(f"the text is longer than {MAX_CHARACTERS:,} characters")
        yield line if line[:-1].isprintable() and line[-1] == "\n" else line.translate(INVISIBLE)
