"""Runs a function with Django on embedded servers and a temporary folder, whatever the environment names."""

import os
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from pkgutil import resolve_name
from tempfile import TemporaryDirectory
from typing import Any

import django
from django.core.management import call_command

from infra.local.servers import embedded_servers


def on_own_servers(function: str, *arguments: object) -> Any:
    """`function` is named as `module:name`, since its module can be imported only once Django is set up."""
    with TemporaryDirectory(prefix="nightpulse-") as folder:
        return on_servers_in(Path(folder), function, *arguments)


def on_servers_in(folder: Path, function: str, *arguments: object) -> Any:
    """The same, in a data folder that outlasts the call."""
    with (
        embedded_servers(folder) as services,
        ProcessPoolExecutor(1, get_context("spawn")) as process,  # Django reads its settings once a process
    ):
        environment = {
            "DJANGO_SETTINGS_MODULE": "server.settings",
            "NIGHTPULSE_DATA_DIR": str(folder),
            "DATABASE_URL": services.database_url,
            "DATABASE_OWNER_URL": services.database_owner_url,
            "REDIS_URL": services.redis_url,
            "SECRET_KEY": services.secret_key,
            "S3_BUCKET": "",
            "ALLOWED_HOSTS": "testserver",
        }
        return process.submit(_call, environment, function, arguments).result()


def _call(environment: dict[str, str], function: str, arguments: tuple[object, ...]) -> Any:
    os.environ.update(environment)
    django.setup()
    call_command("migrate", verbosity=0)
    return resolve_name(function)(*arguments)
