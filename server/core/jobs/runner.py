"""Runs a job in one worker at a time, and a bounded number of times."""

import logging
from collections.abc import Callable
from datetime import datetime, timedelta
from time import monotonic, sleep
from uuid import UUID

from django.db import connection
from django.db.models import F, QuerySet
from django.utils import timezone

from server.core.errors import storage_failed
from server.core.jobs.dispatch import wake_for_ready_jobs
from server.core.jobs.locks import advisory_lock
from server.core.jobs.models import Job
from server.core.jobs.picking import next_job, still_ready
from server.core.jobs.signals import Outcome, job_finished
from server.core.tenancy.scope import clinic_scope

logger = logging.getLogger(__name__)

MAX_ATTEMPTS = 5
WAIT_AFTER_OUTAGE = timedelta(seconds=10)
DATABASE_TIMEOUT_S = 10 * 60  # well within a task's time limit
WAIT_PER_CRASH = timedelta(seconds=5)
LONGEST_WAIT = timedelta(minutes=5)  # for a job that crashes even in giving up
SHORTEST_WAIT = timedelta(seconds=1)  # so that a job which steps aside is not picked again at once

Step = Callable[[Job], None]


class NotDueError(Exception):
    """Raised by work whose time has not come. The job waits, and uses up no attempt."""

    def __init__(self, due: datetime) -> None:
        super().__init__(due)
        self.due = due


def work_once(queue: str, run: Callable[[Job], Outcome | None]) -> None:
    """Runs the next job, then wakes workers for the rest. After an outage, the sweep sets the pace."""
    job, wake = None, False
    try:
        with next_job(queue) as job:
            wake = job is not None and run(job) != Outcome.OUTAGE
    except Exception as error:
        wake = False
        # A job that is still ready failed before it could back off, and would fail again at once.
        if job and not storage_failed(error):
            wake = not still_ready(queue, job)
        raise
    finally:
        if wake:
            wake_for_ready_jobs(queue)


def run_job(*, clinic_id: UUID, job_id: UUID, work: Step, give_up: Step) -> Outcome | None:
    """None if the job is gone, or another worker has it.

    `work` opens its own scopes, and must be safe to repeat: a worker can die before the job is deleted.
    """
    with advisory_lock(job_id) as taken:
        job = _begin_attempt(clinic_id, job_id) if taken else None
        if job is None:
            return None
        began, outcome = monotonic(), Outcome.CRASHED
        try:
            outcome = _attempt(job, work, give_up)
        except Exception as error:
            if not storage_failed(error):
                _back_off(job)
                raise
            outcome = Outcome.OUTAGE  # the installation's fault and not the job's, so it uses up no attempt
            logger.exception("Job %s waits for storage to come back", job_id)
            _return_attempt(job)
        finally:
            job_finished.send_robust(Job, kind=job.kind, outcome=outcome, seconds=monotonic() - began)
        return outcome


def _begin_attempt(clinic_id: UUID, job_id: UUID) -> Job | None:
    """Counts a crash before the work, because a worker that is killed counts nothing afterwards."""
    with clinic_scope(clinic_id):
        Job.of_all_kinds.filter(id=job_id).update(attempts=F("attempts") + 1)
        job = Job.of_all_kinds.select_related("patient").filter(id=job_id).first()
        if job:
            _unchanged(job).update(ready_at=_next_try(job))
        return job


def _attempt(job: Job, work: Step, give_up: Step) -> Outcome:
    exhausted = job.attempts > MAX_ATTEMPTS
    try:
        (give_up if exhausted else work)(job)
    except NotDueError as error:
        _postpone(job, error.due)
        return Outcome.GAVE_UP if exhausted else Outcome.POSTPONED
    with clinic_scope(job.clinic_id):
        # One statement, so a request that is being committed is seen and not deleted.
        if not _unchanged(job).delete()[0]:
            Job.of_all_kinds.filter(id=job.id).update(due_at=timezone.now())
    return Outcome.GAVE_UP if exhausted else Outcome.DONE


def _unchanged(job: Job) -> QuerySet[Job]:
    """Empty if it was asked for again meanwhile: that request gets a run of its own, at its own time."""
    return Job.of_all_kinds.filter(id=job.id, requests=job.requests)


def _next_try(job: Job) -> datetime:
    return timezone.now() + min(WAIT_PER_CRASH * job.attempts, LONGEST_WAIT)


def _back_off(job: Job) -> None:
    with clinic_scope(job.clinic_id):
        _unchanged(job).update(ready_at=_next_try(job))


def _postpone(job: Job, due: datetime) -> None:
    due = max(due, timezone.now() + SHORTEST_WAIT)
    with clinic_scope(job.clinic_id):
        _unchanged(job).update(due_at=due, ready_at=due, attempts=0)


def _return_attempt(job: Job) -> None:
    """Waits for the database if that is what failed. Without it, this worker could do nothing else anyway."""
    deadline = monotonic() + DATABASE_TIMEOUT_S
    while True:
        try:
            with clinic_scope(job.clinic_id):
                counted = _unchanged(job).filter(attempts__gt=0)
                counted.update(attempts=F("attempts") - 1, ready_at=timezone.now() + WAIT_AFTER_OUTAGE)
            return
        except Exception as error:
            if not storage_failed(error) or monotonic() > deadline:
                raise
            connection.close()
            sleep(1)
