"""Runs a job in one worker at a time, and a bounded number of times."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from uuid import UUID

from django.db import InterfaceError, OperationalError, connection
from django.db.models import F

from server.errors import StoreUnavailableError
from server.jobs import broker
from server.jobs.models import Job
from server.tenancy.scope import clinic_scope

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 5
# These are the installation's faults and not the job's, so they use up no attempt.
OUTAGES = (StoreUnavailableError, OperationalError, InterfaceError)

Step = Callable[[Job], None]


class NotDueError(Exception):
    """Raised by work whose time has not come. The job waits, and uses up no attempt."""

    def __init__(self, due: datetime) -> None:
        super().__init__(due)
        self.due = due


def run_job(*, clinic_id: UUID, job_id: UUID, work: Step, give_up: Step) -> None:
    """`work` opens its own scopes, and must be safe to repeat: a worker can die before the job is deleted."""
    with _exclusively(job_id) as taken:
        job = _begin_attempt(clinic_id, job_id) if taken else None
        if job is None:
            return
        try:
            (work if job.attempts <= MAX_ATTEMPTS else give_up)(job)
        except NotDueError as error:
            _postpone(job, error.due)
            return
        except OUTAGES:
            logger.exception("Job %s waits for storage to come back", job_id)
            _return_attempt(job)
            return
        with clinic_scope(clinic_id):
            finished, _ = Job.of_all_kinds.filter(id=job_id, requests=job.requests).delete()
    if not finished:  # it was asked for again meanwhile, and that message may have found it taken
        broker.send(job)


@contextmanager
def _exclusively(job_id: UUID) -> Iterator[bool]:
    """An advisory lock is the lease: Postgres ends it with the worker's connection, so it cannot go stale."""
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


def _begin_attempt(clinic_id: UUID, job_id: UUID) -> Job | None:
    """Counted before the work, because a worker that is killed counts nothing afterwards."""
    with clinic_scope(clinic_id):
        Job.of_all_kinds.filter(id=job_id).update(attempts=F("attempts") + 1)
        return Job.of_all_kinds.select_related("patient").filter(id=job_id).first()


def _postpone(job: Job, due: datetime) -> None:
    """A request that came meanwhile keeps its own, earlier time."""
    with clinic_scope(job.clinic_id):
        Job.of_all_kinds.filter(id=job.id, requests=job.requests).update(resend_at=due, attempts=0)


def _return_attempt(job: Job) -> None:
    with clinic_scope(job.clinic_id):
        Job.of_all_kinds.filter(id=job.id, attempts__gt=0).update(attempts=F("attempts") - 1)
