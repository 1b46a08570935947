"""`nightpulse up` as its user runs it. Only its own descendants are ever signalled."""

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
import requests

from infra.faults.waiting import RunError, wait_for
from server.core.configuration import LOCAL_SERVICES_FILE

NIGHTPULSE = (sys.executable, str(Path(__file__).parents[2] / "manage.py"))
# No setting that could name a real server. Another BLAS kernel would give other last digits than `analyze`.
_INHERITED = ("PATH", "HOME", "LANG", "TMPDIR", "OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")


@dataclass(frozen=True)
class Stack:
    url: str
    data_dir: Path
    launcher: psutil.Process
    environment: Mapping[str, str]

    def service(self, name: str) -> str:
        return str(json.loads((self.data_dir / LOCAL_SERVICES_FILE).read_text())[name])

    def create_clinic(self) -> dict[str, str]:
        command = [*NIGHTPULSE, "create_clinic", "Simulated clinic", "--json"]
        return dict(json.loads(subprocess.check_output(command, env=self.environment)))

    def programs(self, word: str) -> list[psutil.Process]:
        """The supervised programs whose command has this in it."""
        found = []
        for process in self.launcher.children():
            with suppress(psutil.Error):
                if word in " ".join(process.cmdline()):
                    found.append(process)
        return found

    def working_on(self, recording_id: str) -> psutil.Process | None:
        """The worker's child that has a scratch copy of the recording open."""
        for process in self.launcher.children(recursive=True):
            with suppress(psutil.Error):
                if any(recording_id in file.path for file in process.open_files()):
                    return process
        return None

    def scratch_copies(self) -> int:
        return len(list((self.data_dir / "tmp").glob("nightpulse-*")))

    def healthy(self) -> bool:
        if self.launcher.status() == psutil.STATUS_ZOMBIE:
            raise RunError("`nightpulse up` itself has stopped.")
        try:
            return requests.get(f"{self.url}/healthz", timeout=10).ok
        except requests.RequestException:
            return False


def kill_whole(programs: Iterable[psutil.Process]) -> int:
    """SIGKILL for each and all of its children. Returns how many died."""
    doomed = [each for program in programs for each in (program, *program.children(recursive=True))]
    if not doomed:
        raise RunError("There was no process to kill.")
    for process in doomed:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    wait_for("the killed processes to end", lambda: all(map(_has_ended, doomed)), every_s=0.01)
    return len(doomed)


@contextmanager
def nightpulse_up(data_dir: Path, settings: Mapping[str, str]) -> Iterator[Stack]:
    inherited = {name: os.environ[name] for name in _INHERITED if name in os.environ}
    environment = {**inherited, **settings, "NIGHTPULSE_DATA_DIR": str(data_dir)}
    command = [*NIGHTPULSE, "up", "--port", "0"]
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, text=True, start_new_session=True
    ) as launcher:
        try:
            if not (ready := next((line for line in launcher.stdout or () if "is ready at" in line), None)):
                raise RunError("`nightpulse up` did not start.")
            yield Stack(ready.split()[-1], data_dir, psutil.Process(launcher.pid), environment)
        finally:
            launcher.terminate()
            launcher.communicate()


def _has_ended(process: psutil.Process) -> bool:
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
