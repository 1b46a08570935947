"""Scratch folders that do not pile up: each new one clears away those of workers that were killed."""

import fcntl
import os
import shutil
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import UUID

_PREFIX, _LOCK = "nightpulse-scratch-", ".lock"


@contextmanager
def scratch_folder(recording_id: UUID) -> Iterator[Path]:
    """A lock beside it shows that it is in use. The kernel frees that however its process ends."""
    clear_abandoned_scratch()
    with _held_lock(f"{_PREFIX}{recording_id}-") as lock:
        folder = lock.with_suffix("")
        folder.mkdir(mode=0o700)
        with _as_temporary_folder(folder):
            yield folder


def clear_abandoned_scratch() -> None:
    for lock in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*{_LOCK}"):
        with suppress(OSError):  # it is in use, or another worker has just cleared it
            if lock.lstat().st_uid == os.geteuid():
                with lock.open("rb") as file:
                    fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    _remove(lock)


@contextmanager
def _held_lock(prefix: str) -> Iterator[Path]:
    while True:
        descriptor, name = tempfile.mkstemp(_LOCK, prefix)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            if os.fstat(descriptor).st_nlink:  # or it was cleared away just before it was locked
                yield Path(name)
                return
        finally:
            _remove(Path(name))
            os.close(descriptor)


@contextmanager
def _as_temporary_folder(folder: Path) -> Iterator[None]:
    """So that what the readers unpack goes with it. The setting is the whole process's, as a task is."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    usual, tempfile.tempdir = tempfile.tempdir, str(folder)
    try:
        yield
    finally:
        tempfile.tempdir = usual


def _remove(lock: Path) -> None:
    shutil.rmtree(lock.with_suffix(""), ignore_errors=True)
    lock.unlink(missing_ok=True)
