"""Unpacks gzip and zip files into a temporary folder, within limits."""

import gzip
import os
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedIOBase, FileIO
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import IO

from algorithms.errors import InputError
from algorithms.readers.cells import quoted

GZIP_MAGIC, ZIP_MAGIC = b"\x1f\x8b", b"PK\x03\x04"
CHUNK_BYTES = 1 << 20
# 72 h of 13 channels at 1 kHz is 6.7 GB.
MOST_UNPACKED_BYTES = 8 << 30
# A header and three signal files for each of a WFDB record's most segments.
MOST_MEMBERS = 20_000
# The list of members is read whole before they can be counted. An entry takes about a hundred bytes.
MOST_LISTING_BYTES = 200 * MOST_MEMBERS
# The other methods can expand one read to any size in memory.
ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
ZIP_ENCRYPTED = 0x1


class DamagedZipError(InputError):
    pass


class Scratch:
    """Temporary files for one recording, which share one limit. No name in them comes from the input."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._files, self._bytes = folder, 0, 0

    def new_file(self) -> Path:
        self._files += 1
        return self._folder / str(self._files)

    def claim(self, size: int) -> None:
        self._bytes += size
        if self._bytes > MOST_UNPACKED_BYTES:
            raise InputError(f"the file unpacks to more than {MOST_UNPACKED_BYTES / 2**30:g} GiB")

    def gunzip(self, path: Path) -> Path:
        copy = self.new_file()
        with open_gzip(path) as packed, copy.open("wb") as plain:
            while chunk := packed.read(CHUNK_BYTES):
                self.claim(len(chunk))
                plain.write(chunk)
        return copy


@contextmanager
def scratch_folder() -> Iterator[Scratch]:
    with TemporaryDirectory(prefix="nightpulse-") as folder:
        yield Scratch(Path(folder))


@contextmanager
def open_gzip(path: Path) -> Iterator[BufferedIOBase]:
    try:
        with gzip.open(path) as packed:
            yield packed
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        raise InputError("the gzip file is damaged or cut off") from error


def unzip(path: Path, scratch: Scratch) -> dict[PurePosixPath, Path]:
    """The copy of each file in the archive, by its name there. A link becomes a file that holds its text."""
    with open_zip(path) as (archive, members):
        scratch.claim(sum(member.file_size for member in members.values()))  # zipfile stops at these
        return {name: _copy(archive.open(member), scratch) for name, member in members.items()}


@contextmanager
def open_zip(path: Path) -> Iterator[tuple[zipfile.ZipFile, dict[PurePosixPath, zipfile.ZipInfo]]]:
    """The archive, and those of its members that are safe to read."""
    try:
        with _ShortReads(path) as file, zipfile.ZipFile(file) as archive:
            yield archive, _members(archive)
    except (zipfile.BadZipFile, EOFError, zlib.error, NotImplementedError, UnicodeError) as error:
        raise DamagedZipError("the zip archive is damaged or cut off") from error


class _ShortReads(FileIO):
    """Keeps zipfile from loading a huge list of members, or following an offset out of the file."""

    def read(self, size: int | None = -1, /) -> bytes:
        if size is not None and size > MOST_LISTING_BYTES:
            raise InputError(f"the zip archive has too many members; the limit is {MOST_MEMBERS:,}")
        return super().read(-1 if size is None else size)

    def seek(self, offset: int, whence: int = os.SEEK_SET, /) -> int:
        if whence == os.SEEK_SET and not 0 <= offset <= os.fstat(self.fileno()).st_size:
            raise zipfile.BadZipFile
        return super().seek(offset, whence)


def _members(archive: zipfile.ZipFile) -> dict[PurePosixPath, zipfile.ZipInfo]:
    if len(archive.infolist()) > MOST_MEMBERS:
        raise InputError(f"the zip archive has too many members; the limit is {MOST_MEMBERS:,}")
    members = {}
    for member in archive.infolist():
        written = member.filename.replace("\\", "/")
        name = PurePosixPath(written)
        if name.is_absolute() or ".." in name.parts:
            raise InputError(f"{quoted(written)} points outside the zip archive")
        if written.endswith("/") or not name.name or name.name.startswith(".") or "__MACOSX" in name.parts:
            continue
        if member.flag_bits & ZIP_ENCRYPTED:
            raise InputError("the zip archive is encrypted")
        if member.compress_type not in ZIP_METHODS:
            raise InputError("the zip archive is not compressed with Deflate, the usual method")
        if name in members:
            raise InputError(f"the zip archive holds {quoted(written)} twice")
        members[name] = member
    return members


def _copy(member: IO[bytes], scratch: Scratch) -> Path:
    copy = scratch.new_file()
    with member, copy.open("wb") as file:
        shutil.copyfileobj(member, file, CHUNK_BYTES)
    return copy
