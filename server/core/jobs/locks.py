from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from uuid import UUID

from django.db import connection
from django.db.backends.base.base import BaseDatabaseWrapper


def notice_a_lost_host(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    """Runs on every new connection, so that a host which vanishes keeps its locks for a minute, not hours.

    TCP sends no keep-alive while an answer is unacknowledged, so that case needs a timeout of its own.
    """
    with connection.cursor() as cursor:
        cursor.execute(
            "SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3; "
            "SET tcp_user_timeout = '60s'"
        )


@contextmanager
def advisory_lock(job_id: UUID) -> Iterator[bool]:
    """An advisory lock is the lease: Postgres ends it with the worker's connection.

    The connection that holds it may take it again.
    """
    key = int.from_bytes(job_id.bytes[:8], signed=True)
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s)", [key])
        (taken,) = cursor.fetchone()
    try:
        yield taken
    finally:
        if taken:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [key])
