"""What a woken worker does: the highest priority, then the next clinic in turn, then its oldest job."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import cast
from uuid import UUID

from django.db import connection
from django.utils import timezone
from redis import RedisError

from server.core.jobs.locks import advisory_lock
from server.core.jobs.models import Job, kinds_on
from server.core.jobs.selectors import ready_jobs
from server.core.redis_client import redis_client
from server.core.tenancy.scope import dispatcher_scope

# One step into an index for each clinic and kind, however many jobs wait. The clinic is given as a range so
# that only `job_ready_in_clinic` has the order: with stale statistics, `=` lets Postgres walk `job_ready`.
NEXT_IN_TURN = """
SELECT job.* FROM tenancy_clinic AS clinic, unnest(%(kinds)s::text[]) AS wanted (kind), LATERAL (
    SELECT * FROM jobs_job
    WHERE kind = wanted.kind AND priority = %(priority)s AND clinic_id BETWEEN clinic.id AND clinic.id
        AND id <> ALL (%(passed)s::uuid[])
    ORDER BY clinic_id, ready_at LIMIT 1
) AS job
WHERE job.ready_at <= %(now)s
ORDER BY clinic.id <= %(served)s, clinic.id, job.ready_at LIMIT 1
"""
# Statistics from before a backlog make sorting it look cheap. The penalty on sorts would switch on the JIT.
TRUST_THE_INDEX = "SET LOCAL enable_sort = off; SET LOCAL enable_incremental_sort = off; SET LOCAL jit = off"


@contextmanager
def next_job(queue: str) -> Iterator[Job | None]:
    """Holds the job's lock until the block ends."""
    passed: list[UUID] = []
    while job := _first_in_line(queue, passed):
        with advisory_lock(job.id) as taken:
            if taken and still_ready(queue, job):
                _note_served(queue, job)
                yield job
                return
        passed.append(job.id)
    yield None


def _first_in_line(queue: str, passed: list[UUID]) -> Job | None:
    with dispatcher_scope(), connection.cursor() as cursor:
        cursor.execute(TRUST_THE_INDEX)
        for priority in Job.Priority.values:
            if ready_jobs(queue).filter(priority=priority).exclude(id__in=passed).exists():
                terms = {
                    "kinds": kinds_on(queue),
                    "priority": priority,
                    "now": timezone.now(),
                    "passed": passed,
                    "served": _last_served(queue, priority),
                }
                for job in Job.of_all_kinds.raw(NEXT_IN_TURN, terms):
                    return job
    return None


def still_ready(queue: str, job: Job) -> bool:
    """Another worker may have run it between the choice and the lock."""
    with dispatcher_scope():
        return ready_jobs(queue).filter(id=job.id).exists()


def _last_served(queue: str, priority: int) -> UUID:
    """Kept in Redis, since losing it only starts the round again."""
    with suppress(RedisError):
        if clinic := cast(bytes | None, redis_client().get(_turn_key(queue, priority))):
            return UUID(clinic.decode())
    return UUID(int=0)


def _note_served(queue: str, job: Job) -> None:
    with suppress(RedisError):
        redis_client().set(_turn_key(queue, job.priority), str(job.clinic_id))


def _turn_key(queue: str, priority: int) -> str:
    return f"nightpulse:turn:{queue}:{priority}"
