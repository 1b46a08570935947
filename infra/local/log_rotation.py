"""Bounds the logs. Each keeps one older file beside it."""

import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

LARGEST_BYTES = 20 * 2**20
_CHECK_EVERY_S = 5


@contextmanager
def bounded_logs(logs: Path) -> Iterator[None]:
    stopping = threading.Event()

    def keep_rotating() -> None:
        while not stopping.wait(_CHECK_EVERY_S):
            rotate_large_logs(logs)

    threading.Thread(target=keep_rotating, daemon=True).start()
    try:
        yield
    finally:
        stopping.set()


def rotate_large_logs(logs: Path) -> None:
    """Copies and truncates, since the programs hold their logs open. A line in between can be lost."""
    for log in logs.glob("*.log"):
        with suppress(OSError):  # a full disk, say: try again next round
            if log.stat().st_size > LARGEST_BYTES:
                older = log.with_name(f"{log.name}.1")
                older.touch(mode=0o600)
                shutil.copyfile(log, older)
                log.write_bytes(b"")
