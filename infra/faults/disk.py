"""A disk that is safe to fill: a small tmpfs that only this run can see."""

import errno
import os
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

_IN_NAMESPACE = "NIGHTPULSE_FAULTS_OWN_MOUNTS"
_MOUNT = ("mount", "-t", "tmpfs", "-o")


def enter_private_mounts() -> None:
    """Starts this program again in a mount namespace if it may, so that no mount can outlive it."""
    if _IN_NAMESPACE in os.environ:
        return
    unshare = ["unshare", "--mount", *(["--map-current-user", "--keep-caps"] if os.geteuid() else [])]
    with TemporaryDirectory() as folder:
        try:
            subprocess.run([*unshare, *_MOUNT, "size=1m", "tmpfs", folder], check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError):
            return
    os.execvpe("unshare", [*unshare, sys.executable, *sys.orig_argv[1:]], {**os.environ, _IN_NAMESPACE: "1"})


@dataclass(frozen=True)
class SmallDisk:
    path: Path
    error = os.strerror(errno.ENOSPC)
    description = "a tmpfs of its own, which really fills"

    @contextmanager
    def full(self) -> Iterator[None]:
        """Takes up at once whatever space is freed meanwhile."""
        ballast, over = self.path / "ballast", threading.Event()

        def keep_full() -> None:
            while not over.wait(0.02):
                self._fill(ballast)

        self._fill(ballast)
        filler = threading.Thread(target=keep_full)
        filler.start()
        try:
            yield
        finally:
            over.set()
            filler.join()
            ballast.unlink()

    def _fill(self, ballast: Path) -> None:
        if not self.path.is_mount():
            raise RuntimeError(f"{self.path} is not a disk of its own.")
        with suppress(OSError), ballast.open("ab", buffering=0) as file:
            while True:
                file.write(bytes(2**20))


@dataclass(frozen=True)
class LimitedDisk:
    path: Path
    error = os.strerror(errno.EFBIG)
    description = "NOT really filled, since nothing can be mounted here: a limit on file size stands in"

    @contextmanager
    def full(self) -> Iterator[None]:
        try:
            self._limit("4096")  # less than a chunk, and enough for Postgres to say why it stops
            yield
        finally:
            self._limit("unlimited")

    def _limit(self, size: str) -> None:
        """Until a pass finds no new process, since one that was born meanwhile has the former limit."""
        limited: set[psutil.Process] = set()
        while processes := [
            each for each in psutil.Process().children(recursive=True) if each not in limited
        ]:
            for process in processes:
                with suppress(psutil.NoSuchProcess):
                    command = ["prlimit", f"--pid={process.pid}", f"--fsize={size}:"]
                    owner, group = process.uids().real, process.gids().real
                    subprocess.run(command, user=owner, group=group, capture_output=True)
            limited.update(processes)


Disk = SmallDisk | LimitedDisk


@contextmanager
def own_disk(path: Path, *, megabytes: int) -> Iterator[Disk]:
    path.mkdir()
    if _IN_NAMESPACE not in os.environ:
        yield LimitedDisk(path)
        return
    subprocess.run([*_MOUNT, f"size={megabytes}m,mode=700", "tmpfs", path], check=True)
    try:
        yield SmallDisk(path)
    finally:
        subprocess.run(["umount", "--lazy", path], check=True)
