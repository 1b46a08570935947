"""Tell a recording's format from its first bytes, and unpack it if it is gzipped."""

import codecs
import gzip
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum, auto
from pathlib import Path
from tempfile import NamedTemporaryFile

from algorithms.errors import InputError
from algorithms.readers.edf_header import BDF_MAGIC, EDF_MAGIC

GZIP_MAGIC, ZIP_MAGIC = b"\x1f\x8b", b"PK\x03\x04"
HEAD_BYTES = 1024
CHUNK_BYTES = 1 << 20
# 72 h of 13 channels at 1 kHz is 6.7 GB.
MOST_UNPACKED_BYTES = 8 << 30


class Format(Enum):
    EDF = auto()  # also EDF+ and BDF
    TEXT = auto()


@contextmanager
def unpacked(path: Path) -> Iterator[tuple[Path, Format]]:
    """The file itself, or a temporary copy without its gzip wrapping."""
    head = _read_head(path)
    if not head.startswith(GZIP_MAGIC):
        yield path, _identify(head)
        return
    chunks = _gunzip(path)
    first = next(chunks, b"")
    file_format = _identify(first[:HEAD_BYTES])  # before unpacking gigabytes of something else
    with NamedTemporaryFile(prefix="nightpulse-") as copy:
        copy.write(first)
        copy.writelines(chunks)
        copy.flush()
        yield Path(copy.name), file_format


def _read_head(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(HEAD_BYTES)
    except OSError as error:
        raise InputError(f"the file cannot be read: {error.strerror}") from error


def _identify(head: bytes) -> Format:
    if not head:
        raise InputError("the file is empty")
    if head.startswith((EDF_MAGIC, BDF_MAGIC)):
        return Format.EDF
    if head.startswith(ZIP_MAGIC):
        raise InputError("the file is a zip archive; send the EDF, BDF or CSV file itself, or gzip it")
    is_utf16 = head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    if is_utf16 or not any(byte < ord("\t") for byte in head):
        return Format.TEXT
    raise InputError("the file is not EDF, EDF+, BDF or a timing series in CSV")


def _gunzip(path: Path) -> Iterator[bytes]:
    total = 0
    try:
        with gzip.open(path) as packed:
            while chunk := packed.read(CHUNK_BYTES):
                total += len(chunk)
                if total > MOST_UNPACKED_BYTES:
                    raise InputError(f"the file unpacks to more than {MOST_UNPACKED_BYTES / 2**30:g} GiB")
                yield chunk
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError("the gzip file is damaged or cut off") from error
