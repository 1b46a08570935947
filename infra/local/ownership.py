"""Finds a launcher's processes by a mark that they carry. A recorded pid could be someone else's by now."""

import time
from contextlib import suppress

import psutil

from server.core.configuration import ConfigurationError

MARK_VARIABLE = "NIGHTPULSE_PROCESS_MARK"
_TIMEOUT_S = 30


def marked_processes(mark: str) -> list[psutil.Process]:
    """The live processes whose mark begins with this one."""
    return [process for process in psutil.process_iter() if _carries(process, mark)]


def end_processes(mark: str) -> None:
    """Kills outright: these have had their chance to stop, and all of them recover from a crash."""
    deadline = time.monotonic() + _TIMEOUT_S
    dying: set[psutil.Process] = set()
    # A dying process loses its mark before it lets go of its port, so it is followed to the end.
    while dying := {*marked_processes(mark), *filter(_is_alive, dying)}:
        if time.monotonic() > deadline:
            pids = ", ".join(str(process.pid) for process in dying)
            raise ConfigurationError(f"Cannot stop what an earlier start left running: process {pids}.")
        for process in dying:
            with suppress(psutil.Error):
                process.kill()
        time.sleep(0.02)


def _carries(process: psutil.Process, mark: str) -> bool:
    try:
        if process.name() == "postgres":
            # Postgres writes its process titles over its environment, and shows its cluster_name in them.
            return mark in " ".join(process.cmdline())
        return process.environ().get(MARK_VARIABLE, "").startswith(mark)
    except (psutil.Error, OSError):
        return False


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and (
            process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
        )
    except psutil.Error:
        return False
