"""How Nightpulse's own processes are run."""

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from infra.local.address import Address
from infra.local.data_folder import DataFolder
from infra.local.supervisor import Program
from server.core.configuration import Services

# `python -m` looks in the working folder first, where a stranger's `server` or `manage.py` must not be.
_PACKAGES = Path(__file__).parents[2]
# The workers are parallel already; a thread pool in each would only fight over the same cores.
_BLAS_THREAD_SETTINGS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
_MOST_EXTRACTIONS = 4
_ERRANDS = 4  # they mostly wait for other systems
WORKER_PROCESSES = {"extract": min(os.cpu_count() or 1, _MOST_EXTRACTIONS), "assess": 1, "errands": _ERRANDS}
_BEHIND_THE_WEB_SERVER = ("nice", "-n", "5")  # a page has someone waiting for it


def app_environment(folder: DataFolder, services: Services, address: Address) -> dict[str, str]:
    """Without the owner's URL, which only migrations use."""
    allowed_hosts = os.environ.get("ALLOWED_HOSTS") or "localhost,127.0.0.1,[::1]"
    return {
        **{name: value for name, value in os.environ.items() if name != "DATABASE_OWNER_URL"},
        **dict.fromkeys(_BLAS_THREAD_SETTINGS, "1"),
        "ALLOWED_HOSTS": f"{allowed_hosts},{address.host}",  # where the launcher asks after its health
        "CELERY_SKIP_CHECKS": "1",  # migrating has just run Django's checks
        "DJANGO_SETTINGS_MODULE": "server.settings",
        "NIGHTPULSE_DATA_DIR": str(folder.path),
        "NIGHTPULSE_UP_PORT": str(address.port),  # for links in mail
        "PYTHONUNBUFFERED": "1",
        "TMPDIR": str(folder.scratch),
        "SECRET_KEY": services.secret_key,
        "DATABASE_URL": services.database_url,
        "REDIS_URL": services.redis_url,
    }


def management_command(arguments: Sequence[str], environment: Mapping[str, str]) -> Program:
    return _python(arguments[0], ["manage", *arguments], environment)


def long_running(address: Address, environment: Mapping[str, str]) -> list[Program]:
    return [
        web_server(address, environment),
        *(worker(queue, processes, environment) for queue, processes in WORKER_PROCESSES.items()),
        scheduler(environment),
    ]


def web_server(address: Address, environment: Mapping[str, str]) -> Program:
    arguments = ["gunicorn", "--config=python:server.gunicorn_settings", f"--bind=fd://{address.descriptor}"]
    return _python("web", arguments, environment, pass_fds=[address.descriptor])


def worker(queue: str, processes: int, environment: Mapping[str, str]) -> Program:
    arguments = [
        *("celery", "-A", "workers.app", "worker", "-Q", queue, f"--hostname={queue}@%h"),
        *("--pool=prefork", f"--concurrency={processes}", "--without-mingle", "--without-gossip"),
    ]
    program = _python(queue, arguments, environment)
    if queue == "extract":
        return replace(program, command=[*_BEHIND_THE_WEB_SERVER, *program.command])
    return program


def scheduler(environment: Mapping[str, str]) -> Program:
    return _python("scheduler", ["celery", "-A", "workers.app", "--quiet", "beat"], environment)


def _python(name: str, module: Sequence[str], environment: Mapping[str, str], **options: Any) -> Program:
    command = [sys.executable, "-m", *module]
    return Program(name, command, environment, popen_options={"cwd": _PACKAGES, **options})
