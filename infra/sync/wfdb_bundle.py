"""Packs a WFDB record as one zip archive, whose bytes depend only on its files' names and contents."""

import shutil
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import IO

from algorithms.errors import InputError
from algorithms.readers.unpacking import scratch_folder
from algorithms.readers.wfdb_header import ABSENT, Header, read_header

_UNIX = 3


def record_files(header_path: Path, beside: dict[str, Path]) -> set[Path]:
    """The header and all that it names. Names are looked up in `beside`, so none leads out of the folder."""
    header = _read(header_path)
    segments = {_find(f"{name}.hea", beside) for name, _ in header.segments if name != ABSENT}
    names = {signal.file for each in (header, *map(_read, segments)) for signal in each.signals}
    return {header_path, *segments, *(_find(name, beside) for name in names - {ABSENT})}


def write_bundle(files: Iterable[Path], target: IO[bytes]) -> None:
    """Stored, since compressed bytes differ between versions of zlib; and with no dates."""
    with zipfile.ZipFile(target, "w") as archive:
        for path in sorted(files, key=lambda path: path.name):
            member = zipfile.ZipInfo(path.name)
            member.create_system, member.file_size = _UNIX, path.stat().st_size
            with path.open("rb") as source, archive.open(member, "w") as copy:
                shutil.copyfileobj(source, copy)


def _read(path: Path) -> Header:
    with scratch_folder() as scratch:
        return read_header(scratch.gunzip(path) if path.suffix.casefold() == ".gz" else path)


def _find(name: str, beside: dict[str, Path]) -> Path:
    if found := beside.get(name) or beside.get(f"{name}.gz"):
        return found
    raise InputError(f"the WFDB header names {name!r}, which is not beside it")
