"""Opens a text file however it was saved."""

import codecs
import io
import re
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path

from algorithms.errors import InputError
from algorithms.readers.code_pages import find_code_page

MAX_CHARACTERS = 100_000_000  # four times a 72 h series of beats
MAX_LINE_CHARACTERS = 100_000
BLOCK_CHARACTERS = 1 << 20
SAMPLE_BYTES = 1024
CODE_PAGE_BYTES = 1 << 16  # the first accent may be in a month's name, far down
MOST_CONTROL_BYTES = 0.02  # text has next to none; random bytes have 3.5%
SPREADSHEET_MAGICS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
BYTE_ORDER_MARKS = (  # UTF-32's begins with UTF-16's, so it comes first
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
)
LEGACY_ENCODING = "cp1252"
LEGACY_FALLBACK = "nightpulse-legacy"
# Left behind by joined files, DOS editors and loggers that lose power.
INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\x1a\x00]")


def read_lines(path: Path, *, most_characters: int | None = None) -> Generator[str, None, None]:
    with _open_text(path) as text:
        yield from _within_limits(text, most_characters or MAX_CHARACTERS)


def read_blocks(path: Path, *, first_line: int) -> Generator[tuple[int, str], None, None]:
    """Whole lines, many at a time, with the number of the first. For files too long to go line by line."""
    with _open_text(path) as text:
        for _ in range(first_line - 1):
            text.readline(MAX_LINE_CHARACTERS)
        number = first_line
        while block := text.read(BLOCK_CHARACTERS):
            rest = text.readline(MAX_LINE_CHARACTERS)
            if len(rest) == MAX_LINE_CHARACTERS:
                raise _too_long(number + block.count("\n"))
            block = (block + rest).removesuffix("\n") + "\n"
            if not block.isascii() or "\x00" in block or "\x1a" in block:
                block = INVISIBLE.sub("", block)
            yield number, block
            number += block.count("\n")


def decode_head(head: bytes) -> str:
    """A file's first bytes as text, or InputError if they are not text."""
    return head.decode(_encoding(head), LEGACY_FALLBACK)


@contextmanager
def _open_text(path: Path) -> Iterator[io.TextIOBase]:
    with io.BufferedReader(io.FileIO(path), CODE_PAGE_BYTES) as file:
        encoding = _encoding(file.peek(CODE_PAGE_BYTES))
        with io.TextIOWrapper(file, encoding, errors=LEGACY_FALLBACK) as text:
            yield text


def _encoding(head: bytes) -> str:
    sample = head[:SAMPLE_BYTES]
    for marks, encoding in BYTE_ORDER_MARKS:
        if sample.startswith(marks):
            return encoding
    if sample.startswith(SPREADSHEET_MAGICS):
        raise InputError("this is a spreadsheet or a zip archive, not text; save it as CSV")
    even_zeros, odd_zeros = sample[0::2].count(0), sample[1::2].count(0)
    if abs(even_zeros - odd_zeros) > len(sample) / 4:
        return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"
    if sum(byte < ord("\t") for byte in sample.rstrip(b"\x00")) > MOST_CONTROL_BYTES * len(sample):
        raise InputError("this is not a text file")
    return find_code_page(head)


def _as_legacy(error: UnicodeError) -> tuple[str, int]:
    """Decodes the bytes that are not UTF-8, which also serves a file that mixes the two."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode(LEGACY_ENCODING, "replace"), error.end


codecs.register_error(LEGACY_FALLBACK, _as_legacy)


def _too_long(line: int) -> InputError:
    return InputError(f"line {line} is longer than {MAX_LINE_CHARACTERS:,} characters")


def _within_limits(text: io.TextIOBase, most_characters: int) -> Iterator[str]:
    characters = 0
    for number, line in enumerate(iter(lambda: text.readline(MAX_LINE_CHARACTERS), ""), start=1):
        characters += len(line)
        if len(line) == MAX_LINE_CHARACTERS:
            raise _too_long(number)
        if characters > most_characters:
            raise InputError(f"the text is longer than {most_characters:,} characters")
        yield INVISIBLE.sub("", line)
