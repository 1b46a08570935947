"""Starts programs, restarts those that die, and stops them."""

import signal
import subprocess
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from infra.local.data_folder import DataFolder
from infra.local.ownership import MARK_VARIABLE, end_processes
from server.core.configuration import ConfigurationError

_START_TIMEOUT_S = 180  # a slow machine importing SciPy for the first time, or Postgres replaying its log
_STOP_TIMEOUT_S = 8
_RESTART_PAUSE_S = 1  # keeps a program that cannot start from spinning


@dataclass(frozen=True)
class Program:
    name: str
    command: Sequence[str | Path]
    environment: Mapping[str, str]
    stop_signal: signal.Signals = signal.SIGTERM
    popen_options: Mapping[str, Any] = field(default_factory=dict)


def log_path(folder: DataFolder, program: Program) -> Path:
    return folder.logs / f"{program.name}.log"


def spawn(folder: DataFolder, program: Program, **streams: int) -> "subprocess.Popen[bytes]":
    """Output goes to the program's log, unless its options or `streams` say otherwise."""
    with log_path(folder, program).open("ab") as log:
        options: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
        return subprocess.Popen(
            program.command,
            env={**program.environment, MARK_VARIABLE: folder.mark + program.name},
            start_new_session=True,  # Ctrl-C reaches only the launcher, which stops things in order
            umask=0o077,
            **{**options, **program.popen_options, **streams},
        )


def run_once(folder: DataFolder, program: Program, *, stdin: bytes = b"", capture: bool = False) -> str:
    """With `capture`, returns its output and keeps that out of the log. A failure is raised as one line."""
    piped = ("stdin", "stderr", "stdout") if capture else ("stdin", "stderr")
    with spawn(folder, program, **dict.fromkeys(piped, subprocess.PIPE)) as process:
        try:
            output, errors = process.communicate(stdin)
        except BaseException:
            end_processes(folder.mark + program.name)
            process.wait()
            raise
    with log_path(folder, program).open("ab") as log:
        log.write(errors)
    if process.returncode == 0:
        return output.decode() if capture else ""
    lines = errors.decode(errors="replace").strip().splitlines()
    if len(lines) == 1:
        raise ConfigurationError(lines[0])
    cause = lines[-1].strip() if lines else f"exit status {process.returncode}"
    raise ConfigurationError(f"{program.name} failed ({cause}): see {log_path(folder, program)}")


@contextmanager
def supervised(
    folder: DataFolder, programs: Sequence[Program], *, ready: Callable[[], bool]
) -> Iterator[None]:
    """Enters once `ready()`. A program that dies before then fails the start; after, it is restarted."""
    group = _Group(folder)
    try:
        for program in programs:
            group.start(program)
        group.wait_until(ready)
        threading.Thread(target=group.keep_alive, daemon=True).start()
        yield
    finally:
        group.stop()


class _Group:
    def __init__(self, folder: DataFolder) -> None:
        self._folder = folder
        self._running: dict[str, tuple[Program, subprocess.Popen[bytes]]] = {}
        self._stopping = threading.Event()
        self._restarting = threading.Lock()

    def start(self, program: Program) -> None:
        self._running[program.name] = program, spawn(self._folder, program)

    def wait_until(self, ready: Callable[[], bool]) -> None:
        deadline = time.monotonic() + _START_TIMEOUT_S
        while not ready():
            if dead := self._dead():
                log = log_path(self._folder, dead[0])
                raise ConfigurationError(f"The {dead[0].name} process stopped while starting: see {log}")
            if time.monotonic() > deadline:
                raise ConfigurationError(f"Not ready after {_START_TIMEOUT_S} s: see {self._folder.logs}")
            time.sleep(0.1)

    def keep_alive(self) -> None:
        while not self._stopping.wait(_RESTART_PAUSE_S):
            with self._restarting:
                for program in [] if self._stopping.is_set() else self._dead():
                    with suppress(OSError, ConfigurationError):  # a full disk, say: try again next round
                        self._restart(program)

    def stop(self) -> None:
        self._stopping.set()
        with self._restarting:
            for program, process in self._running.values():
                process.send_signal(program.stop_signal)
            deadline = time.monotonic() + _STOP_TIMEOUT_S
            for program, process in self._running.values():
                with suppress(subprocess.TimeoutExpired):
                    process.wait(max(0, deadline - time.monotonic()))
                end_processes(self._folder.mark + program.name)
                process.kill()
                process.wait()

    def _dead(self) -> list[Program]:
        return [program for program, process in self._running.values() if process.poll() is not None]

    def _restart(self, program: Program) -> None:
        end_processes(self._folder.mark + program.name)  # its orphans still hold its socket or its memory
        status = self._running[program.name][1].returncode
        self.start(program)
        with log_path(self._folder, program).open("a") as log:
            log.write(f"nightpulse: {program.name} exited with status {status} and was restarted\n")
