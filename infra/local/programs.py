"""How Nightpulse's own processes are run."""

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from infra.local.address import Address
from infra.local.data_folder import DataFolder
from infra.local.supervisor import Program
from server.configuration import Services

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
_WEB_PROCESSES = 2
_WEB_THREADS = 16  # an upload holds one while its chunk arrives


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
        _web_server(address, environment),
        _worker("extract", min(os.cpu_count() or 1, _MOST_EXTRACTIONS), environment),
        _worker("assess", 1, environment),
        _worker("errands", _ERRANDS, environment),
        _python("scheduler", ["celery", "-A", "workers.app", "beat"], environment),
    ]


def _web_server(address: Address, environment: Mapping[str, str]) -> Program:
    arguments = [
        *("gunicorn", "server.wsgi:application", f"--bind=fd://{address.descriptor}", "--preload"),
        # A threaded worker's timeout watches the process, not the request, so an upload may take any time.
        *("--worker-class=gthread", f"--workers={_WEB_PROCESSES}", f"--threads={_WEB_THREADS}"),
        "--graceful-timeout=5",  # an interrupted upload resumes
        "--forwarded-allow-ips=",  # NIGHTPULSE_BEHIND_PROXY alone decides whether to trust a proxy's headers
        "--no-control-socket",  # it would be shared by every server of this user, outside the data folder
    ]
    return _python("web", arguments, environment, pass_fds=[address.descriptor])


def _worker(queue: str, processes: int, environment: Mapping[str, str]) -> Program:
    arguments = [
        *("celery", "-A", "workers.app", "worker", "-Q", queue, f"--hostname={queue}@%h"),
        *("--pool=prefork", f"--concurrency={processes}", "--without-mingle", "--without-gossip"),
    ]
    return _python(queue, arguments, environment)


def _python(name: str, module: Sequence[str], environment: Mapping[str, str], **options: Any) -> Program:
    command = [sys.executable, "-m", *module]
    return Program(name, command, environment, popen_options={"cwd": _PACKAGES, **options})
