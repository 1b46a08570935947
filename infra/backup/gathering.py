"""Copies objects out of the store. None ever changes, so a copy serves every snapshot that names its key."""

import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from infra.backup import folder as layout
from infra.backup.snapshot import Snapshot
from server.core.errors import ObjectMissingError
from server.records.recordings import store


class Gathering:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._work = folder / "unfinished"
        self._copies = self._work / "copies"
        self._wanted = self._work / "wanted"  # on disk, since there may be millions
        self._work.mkdir()

    def want(self, snapshot: Snapshot) -> None:
        with self._wanted.open("wb") as file:
            snapshot.write_object_list(file)

    def link_from(self, earlier: Path) -> None:
        """What is damaged there, or cannot be linked, is left to be fetched."""
        for key, sha256 in layout.listed_objects(earlier):
            source = earlier / layout.OBJECTS / key
            with suppress(OSError):
                if layout.is_intact(source, sha256):
                    _with_parents(self._copies / key).hardlink_to(source)

    def fetch(self) -> bool:
        """Whether every wanted object is now at hand."""
        return not sum(not self._fetch(key, size) for key, size in self._wanted_objects())

    def finish(self) -> tuple[int, int]:
        """Keeps the wanted objects alone, and returns how many of them are there and how many are missing."""
        kept = missing = 0
        for key, _ in self._wanted_objects():
            if (self._copies / key).exists():
                (self._copies / key).rename(_with_parents(self._folder / layout.OBJECTS / key))
                kept += 1
            elif not (self._folder / layout.OBJECTS / key).exists():  # two rows may name one object
                with (self._folder / layout.MISSING).open("a") as file:
                    file.write(f"{key}\n")
                missing += 1
        shutil.rmtree(self._work)
        return kept, missing

    def _fetch(self, key: str, size: int) -> bool:
        copy = self._copies / layout.within_folder(key)
        if copy.exists():
            return True
        try:
            with _with_parents(copy).open("wb") as file:
                file.writelines(store.blocks_of(key, range(size)))
        except ObjectMissingError:
            copy.unlink()
            return False
        return True

    def _wanted_objects(self) -> Iterator[tuple[str, int]]:
        with self._wanted.open() as file:
            for line in file:
                key, size = line.split("\t")
                yield key, int(size)


def _with_parents(path: Path) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    return path
