"""Gives one launcher at a time the use of a data folder."""

import fcntl
import hashlib
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from infra.local.ownership import end_processes
from server.core.configuration import ConfigurationError


class FolderInUseError(ConfigurationError):
    """Another process has claimed the folder."""


@dataclass(frozen=True)
class DataFolder:
    path: Path
    mark: str  # carried by every process started for this folder

    @property
    def logs(self) -> Path:
        return self.path / "logs"

    @property
    def scratch(self) -> Path:
        """For temporary files: a killed worker's copy of a recording must not linger in /tmp."""
        return self.path / "tmp"


@contextmanager
def claim(path: Path) -> Iterator[DataFolder]:
    """Before and after, no process that was started for this folder is running, and its scratch is empty."""
    with _open_lock_file(path) as lock_file:
        if os.fstat(lock_file.fileno()).st_uid != os.geteuid():  # root would leave files that lock them out
            raise ConfigurationError(f"{path} is another user's data folder: start Nightpulse as that user.")
        try:
            fcntl.flock(lock_file, fcntl.LOCK_EX | fcntl.LOCK_NB)  # the kernel frees it after kill -9
        except BlockingIOError:
            raise FolderInUseError(
                f"Nightpulse is already running on {path}: stop it, or choose another NIGHTPULSE_DATA_DIR."
            ) from None
        folder = DataFolder(path.absolute(), _mark(lock_file))
        _clear(folder)
        try:
            yield folder
        finally:
            _clear(folder)


def _clear(folder: DataFolder) -> None:
    end_processes(folder.mark)
    shutil.rmtree(folder.scratch, ignore_errors=True)
    folder.scratch.mkdir(mode=0o700, exist_ok=True)


def _open_lock_file(path: Path) -> IO[str]:
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
        (path / "logs").mkdir(mode=0o700, exist_ok=True)
        (path / "lock").touch(mode=0o600)
        return (path / "lock").open("r+")
    except OSError as error:
        raise ConfigurationError(
            f"Cannot write to the data folder {path} ({error.strerror}): set NIGHTPULSE_DATA_DIR to another."
        ) from error


def _mark(lock_file: IO[str]) -> str:
    """The inode tells a folder from its copy, and the token from a deleted one that had the same inode."""
    if not (token := lock_file.read()):
        token = secrets.token_hex(16)
        lock_file.write(token)
        lock_file.flush()
    status = os.fstat(lock_file.fileno())
    digest = hashlib.sha256(f"{status.st_dev} {status.st_ino} {token}".encode()).hexdigest()
    return f"nightpulse-{digest[:16]}/"
