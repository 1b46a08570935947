"""Finds the recordings and cuff exports in a folder or on a card, which it only ever reads."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from algorithms.errors import InputError
from algorithms.readers.wfdb_files import is_header_name
from infra.sync.file_kinds import is_cuff_export, is_litter, why_not_a_recording
from infra.sync.wfdb_bundle import record_files, write_bundle


@dataclass(frozen=True)
class Source:
    """One recording: a file, or a WFDB header with the files of its `bundle`."""

    path: Path
    bundle: frozenset[Path] = frozenset()

    @property
    def filename(self) -> str:
        name = os.fsencode(self.path.name).decode(errors="replace")  # an old card's names may not be UTF-8
        return f"{name[: name.lower().rindex('.hea')]}.zip" if self.bundle else name

    @contextmanager
    def opened(self) -> Iterator[IO[bytes]]:
        with TemporaryFile() if self.bundle else self.path.open("rb") as file:
            if self.bundle:
                write_bundle(self.bundle, file)
            yield file


@dataclass
class Card:
    root: Path
    sources: list[Source] = field(default_factory=list)
    cuff_exports: list[Path] = field(default_factory=list)
    left_out: dict[Path, str] = field(default_factory=dict)  # with the reason
    unreadable: dict[Path, str] = field(default_factory=dict)

    def label(self, path: Path) -> str:
        """Fit for a terminal, whatever the name holds."""
        return "".join(each if each.isprintable() else "?" for each in str(path.relative_to(self.root)))

    def cannot_read(self, path: Path, error: OSError | InputError) -> None:
        self.unreadable[path] = cause_of(error)


def cause_of(error: OSError | InputError) -> str:
    return str(getattr(error, "strerror", None) or error)


def read_card(path: Path) -> Card:
    """`path` is a folder, or one recording in it."""
    card = Card(path if path.is_dir() else path.parent)
    _scan(card, card.root, only=None if path.is_dir() else path)
    card.sources.sort(key=lambda source: source.path)
    return card


def _scan(card: Card, folder: Path, only: Path | None = None) -> None:
    try:
        entries = sorted(path for path in folder.iterdir() if not is_litter(path.name))
        beside = {path.name: path for path in entries if path.is_file() and not path.is_symlink()}
    except OSError as error:
        card.cannot_read(folder, error)
        return
    wanted = [path for path in entries if only in (None, path)]
    headers = [path for path in wanted if path.name in beside and is_header_name(path.name)]
    bundled = _add_records(card, headers, beside)
    for path in wanted:
        if path.is_symlink():
            card.left_out[path] = "a link"  # it may lead to someone else's files
        elif path.is_dir():
            _scan(card, path)
        elif path not in bundled:
            _add_file(card, path)


def _add_records(card: Card, headers: list[Path], beside: dict[str, Path]) -> set[Path]:
    """Returns the files that it has dealt with."""
    records = {}
    for header in headers:
        try:
            records[header] = record_files(header, beside)
        except (OSError, InputError) as error:
            card.cannot_read(header, error)
    parts = {path for header, files in records.items() for path in files - {header}}
    card.sources += [Source(path, frozenset(files)) for path, files in records.items() if path not in parts]
    return parts | set(headers)


def _add_file(card: Card, path: Path) -> None:
    try:
        if is_cuff_export(path):
            card.cuff_exports.append(path)
            return
        reason = why_not_a_recording(path)
    except OSError as error:
        card.cannot_read(path, error)
        return
    if reason:
        card.left_out[path] = reason
    else:
        card.sources.append(Source(path))
