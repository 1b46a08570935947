"""Runs the database and the broker that are not provided from outside, and says where they all are."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import asdict
from pathlib import Path

from infra.local import credentials
from infra.local.broker import check_outside_broker, embedded_broker
from infra.local.data_folder import DataFolder, claim
from infra.local.postgres import embedded_postgres
from infra.local.private_files import write_json
from infra.local.runtime_folder import runtime_folder
from server.core.configuration import LOCAL_SERVICES_FILE, Services


@contextmanager
def embedded_servers(data_dir: Path) -> Iterator[Services]:
    """Both servers, whatever the environment names: a test must never reach a real database."""
    with claim(data_dir) as folder, servers(folder, outside={}) as services:
        yield services


@contextmanager
def servers(folder: DataFolder, *, outside: Mapping[str, str]) -> Iterator[Services]:
    """`outside` holds settings by their names in the environment."""
    generated = credentials.load_or_generate(folder.path)
    with ExitStack() as stack:
        runtime = stack.enter_context(runtime_folder(folder))
        if redis_url := outside.get("REDIS_URL"):
            check_outside_broker(redis_url)
        else:
            redis_url = stack.enter_context(embedded_broker(folder, runtime))
        if app_url := outside.get("DATABASE_URL"):
            owner_url = outside.get("DATABASE_OWNER_URL") or app_url
        else:
            app_url, owner_url = stack.enter_context(embedded_postgres(folder, runtime, generated))
        services = Services(
            secret_key=outside.get("SECRET_KEY") or generated.secret_key,
            database_url=app_url,
            database_owner_url=owner_url,
            redis_url=redis_url,
        )
        published = folder.path / LOCAL_SERVICES_FILE
        # Once the sockets' folder is gone anyone could take its name, so nothing may still point there.
        stack.callback(write_json, published, {"SECRET_KEY": services.secret_key})
        write_json(published, {name.upper(): value for name, value in asdict(services).items()})
        yield services
