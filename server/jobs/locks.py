from collections.abc import Iterator
from contextlib import contextmanager
from uuid import UUID

from django.db import connection

# A host that vanishes closes nothing, and by default Postgres would keep its lock for two hours.
_NOTICE_A_LOST_HOST = (
    "SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10; SET tcp_keepalives_count = 3;"
)


@contextmanager
def exclusively(job_id: UUID) -> Iterator[bool]:
    """An advisory lock is the lease: Postgres ends it with the worker's connection.

    The connection that holds it may take it again.
    """
    key = int.from_bytes(job_id.bytes[:8], signed=True)
    with connection.cursor() as cursor:
        cursor.execute(f"{_NOTICE_A_LOST_HOST} SELECT pg_try_advisory_lock(%s)", [key])
        (taken,) = cursor.fetchone()
    try:
        yield taken
    finally:
        if taken:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [key])
