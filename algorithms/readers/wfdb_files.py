"""Finds the files of a WFDB record, beside its header or in its archive, and never anywhere else."""

import os
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path, PurePosixPath

from algorithms.errors import InputError
from algorithms.readers.cells import quoted
from algorithms.readers.unpacking import Scratch
from algorithms.readers.wfdb_header import read_header
from algorithms.readers.wfdb_record import WfdbRecord

HEADER_ENDINGS = (".hea", ".hea.gz")


def is_header_name(name: str) -> bool:
    return name.casefold().endswith(HEADER_ENDINGS)


def record_in_folder(path: Path, header: Path, scratch: Scratch) -> WfdbRecord:
    """`header` is `path`, or its copy without gzip."""
    # An upload has no name, and the files beside it belong to other people.
    if not is_header_name(path.name):
        raise InputError("a WFDB header holds no samples; send it in a zip archive with its signal files")
    folder = path.resolve().parent

    def find(name: str) -> Path | None:
        if not os.path.isfile(folder / name):  # noqa: PTH113 (Path.is_file raises for a name that is too long)
            return None
        if (folder / name).resolve().parent != folder:
            raise _outside(name)
        return folder / name

    return _record(header, find, scratch)


def record_in_archive(members: Mapping[PurePosixPath, Path], scratch: Scratch) -> WfdbRecord:
    headers = {
        name: scratch.gunzip(copy) if name.suffix.casefold() == ".gz" else copy
        for name, copy in members.items()
        if is_header_name(name.name)
    }
    records = dict(headers)
    for name, copy in headers.items():
        for segment, _ in read_header(copy).segments:
            for ending in HEADER_ENDINGS:
                records.pop(name.parent / f"{segment}{ending}", None)
    if len(records) != 1:
        raise InputError(f"the zip archive holds {len(records)} WFDB records; send one in each archive")
    name, header = records.popitem()
    return _record(header, lambda file: members.get(name.parent / file), scratch)


def _record(header: Path, find: Callable[[str], Path | None], scratch: Scratch) -> WfdbRecord:
    @cache
    def locate(name: str) -> Path:
        if name == ".." or any(mark in name for mark in "/\\:"):
            raise _outside(name)
        if found := find(name):
            return scratch.gunzip(found) if name.endswith(".gz") else found
        if found := find(f"{name}.gz"):
            return scratch.gunzip(found)
        raise InputError(f"the WFDB header names {quoted(name)}, which is not beside it")

    return WfdbRecord(header, locate)


def _outside(name: str) -> InputError:
    return InputError(f"the WFDB header names {quoted(name)}, which points outside its folder")
