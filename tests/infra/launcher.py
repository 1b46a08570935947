"""Runs `nightpulse up` as its user would, and watches its processes from outside."""

import json
import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import requests

from infra.local.address import free_port

ROOT = Path(__file__).parents[2]
TIMEOUT_S = 120  # turns a hang into a failure; nothing here is a test of speed
_SETTINGS = ("DATABASE_", "REDIS_URL", "SECRET_KEY", "ALLOWED_HOSTS", "S3_", "NIGHTPULSE_", "DJANGO_")


class Launcher:
    def __init__(self, data_dir, *, port=None, settings=None, code=ROOT):
        self.data_dir, self.code = data_dir, code
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.environment = environment_for(data_dir) | (settings or {})
        self.process = subprocess.Popen(
            [sys.executable, code / "manage.py", "up", "--port", str(self.port)],
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.terminate()
        self.finish()

    def healthy(self):
        assert self.process.poll() is None, self.finish()
        try:
            return requests.get(f"{self.url}/healthz", timeout=10).status_code == 200
        except requests.RequestException:
            return False

    def wait_until_ready(self):
        for line in self.process.stdout:
            if "is ready" in line:
                return
        raise AssertionError(self.finish())

    def finish(self):
        """The exit status, and the lines on standard error."""
        _, errors = self.process.communicate(timeout=TIMEOUT_S)
        return self.process.returncode, errors.splitlines()

    def manage(self, *arguments):
        """What an administrative command prints."""
        command = [sys.executable, self.code / "manage.py", *arguments]
        return subprocess.check_output(command, env=self.environment, text=True)

    def create_clinic(self):
        """Its API key."""
        return json.loads(self.manage("create_clinic", "Beside the launcher", "--json"))["api_key"]

    def children(self):
        return psutil.Process(self.process.pid).children()

    def descendants(self):
        return psutil.Process(self.process.pid).children(recursive=True)


def environment_for(data_dir):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(_SETTINGS)}
    return {**inherited, "NIGHTPULSE_DATA_DIR": str(data_dir)}


def processes_using(data_dir):
    """Finds them by the logs that they hold open, which is not how the launcher finds them."""
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if any(Path(file.path).is_relative_to(data_dir) for file in process.open_files()):
                found.append(process)
    return found


def alive(processes):
    living = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                living.append(process)
    return living


def kill(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()


def eventually(condition):
    deadline = time.monotonic() + TIMEOUT_S
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
