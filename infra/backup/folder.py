"""A backup's folder. The manifest is written last, and vouches for a checksum of every other file."""

import hashlib
import json
import os
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path, PurePosixPath

from infra.local.private_files import read_json, write_json
from server.core.configuration import ConfigurationError

FORMAT = 1
MANIFEST = "manifest.json"
CHECKSUMS = "SHA256SUMS"  # as `sha256sum --check` reads it
MISSING = "missing-objects.txt"
TABLES = "tables"
OBJECTS = "objects"


@dataclass(frozen=True)
class Contents:
    taken_at: str
    migrations: list[str]  # each as APP.NAME
    columns: dict[str, list[str]]  # by table
    clinics: int
    objects: int
    missing_objects: int


def table_file(folder: Path, table: str) -> Path:
    return folder / TABLES / f"{table}.gz"


def create(folder: Path) -> None:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if any(folder.iterdir()):
        raise ConfigurationError(f"{folder} is not empty: give each backup a new folder.")
    folder.chmod(0o700)
    (folder / TABLES).mkdir()


def seal(folder: Path, contents: Contents) -> None:
    with (folder / CHECKSUMS).open("w") as checksums:
        for parent, _, names in os.walk(folder, onerror=_raise):
            for path in (Path(parent, name) for name in names if name != CHECKSUMS):
                checksums.write(f"{sha256_of(path)}  {path.relative_to(folder)}\n")
                _flush(path)
            _flush(Path(parent))
    _flush(folder / CHECKSUMS)
    manifest = {"format": FORMAT, **asdict(contents), "sha256": _digest(folder, contents)}
    write_json(folder / MANIFEST, manifest)
    _flush(folder)
    _flush(folder.parent)


def read_contents(folder: Path) -> Contents:
    """Checks the manifest and the list of checksums, but not the files that they list."""
    if not (manifest := read_json(folder / MANIFEST)):
        raise ConfigurationError(f"{folder} has no {MANIFEST}: it is no backup, or one that was cut off.")
    if manifest.pop("format", None) != FORMAT:
        raise ConfigurationError(f"{folder} is not in a format that this version of Nightpulse reads.")
    stated = manifest.pop("sha256", None)
    try:
        contents = Contents(**manifest)
        intact = stated == _digest(folder, contents)
    except (TypeError, FileNotFoundError):
        intact = False
    if not intact:
        raise ConfigurationError(f"{folder} is damaged: {MANIFEST} and {CHECKSUMS} do not match.")
    return contents


def verify(folder: Path) -> Contents:
    contents = read_contents(folder)
    for name, sha256 in listed_files(folder):
        if not is_intact(folder / name, sha256):
            raise ConfigurationError(f"{folder} is damaged: {name} is missing or has changed.")
    return contents


def listed_files(folder: Path) -> Iterator[tuple[PurePosixPath, str]]:
    with (folder / CHECKSUMS).open() as checksums:
        for line in checksums:
            sha256, _, name = line.rstrip("\n").partition("  ")
            yield within_folder(name), sha256


def listed_objects(folder: Path) -> Iterator[tuple[str, str]]:
    """Each one's key and checksum."""
    for name, sha256 in listed_files(folder):
        if name.is_relative_to(OBJECTS):
            yield str(name.relative_to(OBJECTS)), sha256


def within_folder(name: str) -> PurePosixPath:
    path = PurePosixPath(name)
    if path.is_absolute() or ".." in path.parts:
        raise ConfigurationError(f"The name {name!r} leads out of the backup's folder.")
    return path


def is_intact(path: Path, sha256: str) -> bool:
    return path.is_file() and sha256_of(path) == sha256


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _digest(folder: Path, contents: Contents) -> str:
    vouched_for = json.dumps([asdict(contents), sha256_of(folder / CHECKSUMS)], sort_keys=True)
    return hashlib.sha256(vouched_for.encode()).hexdigest()


def _flush(path: Path) -> None:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def _raise(error: OSError) -> None:
    raise error
