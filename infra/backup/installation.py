"""Sets Django up on this installation's database, which is started first if it is embedded and stopped."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

import django
import psycopg2
from django.db import Error as DatabaseError
from django.db import connections

from infra.local.data_folder import FolderInUseError, claim
from infra.local.servers import embedded_servers, servers
from server.core.configuration import ConfigurationError, data_dir, services
from server.core.errors import ObjectMissingError, StoreUnavailableError


@contextmanager
def installation_to_read() -> Iterator[None]:
    with ExitStack() as stack:
        if not os.environ.get("DATABASE_URL"):
            if not (services().database_url or (data_dir() / "postgres").exists()):
                raise ConfigurationError(
                    f"No database in {data_dir()}: set NIGHTPULSE_DATA_DIR or DATABASE_URL."
                )
            with suppress(FolderInUseError):  # then `up` has published where its servers are
                stack.enter_context(embedded_servers(data_dir()))
        stack.enter_context(_django())
        yield


@contextmanager
def installation_to_change() -> Iterator[None]:
    """A change wakes the workers, so beside an outside database it may need the embedded broker."""
    with ExitStack() as stack:
        if os.environ.get("DATABASE_URL") and not os.environ.get("REDIS_URL"):
            with suppress(FolderInUseError):
                stack.enter_context(servers(stack.enter_context(claim(data_dir())), outside=os.environ))
        stack.enter_context(installation_to_read())
        yield


@contextmanager
def installation_to_fill() -> Iterator[None]:
    with ExitStack() as stack:
        if not os.environ.get("DATABASE_URL"):
            stack.enter_context(embedded_servers(data_dir()))
        stack.enter_context(_django())
        yield


@contextmanager
def _django() -> Iterator[None]:
    os.umask(0o077)
    django.setup()
    try:
        yield
    except (DatabaseError, psycopg2.Error) as error:  # Django does not wrap the errors of COPY
        cause = str(error).strip().partition("\n")[0]  # further lines may quote a row
        raise ConfigurationError(f"The database failed: {cause}") from error
    except (StoreUnavailableError, ObjectMissingError) as error:
        raise ConfigurationError(f"The object store failed: {error}") from error
    finally:
        connections.close_all()
