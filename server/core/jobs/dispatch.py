"""Asks for work, and wakes the workers for as long as it is not done."""

from datetime import datetime
from functools import partial
from typing import Any
from uuid import UUID

from django.db import connection, transaction
from django.db.models import Case, F, QuerySet, Value, When
from django.utils import timezone

from server.core.jobs import broker
from server.core.jobs.models import ALL_QUEUES, Job, queue_of
from server.core.jobs.selectors import ready_jobs
from server.core.patients.models import Patient
from server.core.tenancy.scope import dispatcher_scope


def request_job(*, kind: Job.Kind, patient: Patient, subject_id: UUID) -> None:
    """Call inside the transaction that makes the work due. Requests that pile up share one run."""
    _request(kind, patient.clinic_id, patient, subject_id)


def request_clinic_job(*, kind: Job.Kind, clinic_id: UUID, subject_id: UUID) -> None:
    """The same for work that belongs to no single patient."""
    _request(kind, clinic_id, None, subject_id)


def schedule_job(*, kind: Job.Kind, patient: Patient, subject_id: UUID, due: datetime) -> None:
    """Work for later. It waits in Postgres alone, until the sweep finds it due."""
    Job.of_all_kinds.create(
        clinic_id=patient.clinic_id,
        patient=patient,
        kind=kind,
        subject_id=subject_id,
        due_at=due,
        ready_at=due,
    )


def request_assessment(*, patient: Patient) -> None:
    request_job(kind=Job.Kind.ASSESS, patient=patient, subject_id=patient.id)


def request_many(*, kind: Job.Kind, priority: Job.Priority, subjects: QuerySet[Any, Any]) -> None:
    """`subjects` selects a clinic's, a patient's and a subject's id. A waiting job loses no priority."""
    select, parameters = subjects.query.sql_with_params()
    now = timezone.now()
    with connection.cursor() as cursor:
        # The ORM's upsert cannot add to `requests`, which is what makes a running job run once more.
        cursor.execute(
            f"""
            INSERT INTO jobs_job (clinic_id, patient_id, subject_id,
                id, kind, priority, requests, attempts, created_at, due_at, ready_at)
            SELECT subjects.*, gen_random_uuid(), %s, %s, 1, 0, %s, %s, %s FROM ({select}) AS subjects
            ON CONFLICT (clinic_id, kind, subject_id) DO UPDATE SET
                requests = jobs_job.requests + 1, attempts = 0,
                priority = least(jobs_job.priority, excluded.priority),
                ready_at = least(jobs_job.ready_at, excluded.ready_at)
            """,
            [kind.value, priority.value, now, now, now, *parameters],
        )
    transaction.on_commit(partial(broker.wake, queue_of(kind)))


def request_assessments(*, patients: QuerySet[Patient], priority: Job.Priority) -> None:
    subjects = patients.annotate(subject=F("id")).values_list("clinic_id", "id", "subject")
    request_many(kind=Job.Kind.ASSESS, priority=priority, subjects=subjects)


def reassess_everyone() -> None:
    """All patients of the clinic in scope, behind any new input."""
    request_assessments(patients=Patient.objects.all(), priority=Job.Priority.BULK)


def assessments_due() -> int:
    return Job.awaited.filter(kind=Job.Kind.ASSESS).count()


def sweep() -> None:
    """Wakes workers for jobs whose time has come, or whose wake-up or worker was lost."""
    for queue in ALL_QUEUES:
        wake_for_ready_jobs(queue)


def wake_for_ready_jobs(queue: str) -> None:
    with dispatcher_scope():
        ready = ready_jobs(queue)[: broker.MOST_WAKE_UPS].count()
    if ready:
        broker.top_up(queue, ready)


def _request(kind: Job.Kind, clinic_id: UUID, patient: Patient | None, subject_id: UUID) -> None:
    now = timezone.now()
    Job.of_all_kinds.update_or_create(
        clinic_id=clinic_id,
        kind=kind,
        subject_id=subject_id,
        create_defaults={"patient": patient, "due_at": now, "ready_at": now},
        defaults={
            "requests": F("requests") + 1,
            "attempts": 0,
            "priority": Job.Priority.NORMAL,
            "due_at": _kept_or(now, "due_at"),
            "ready_at": _kept_or(now, "ready_at"),
        },
    )
    transaction.on_commit(partial(broker.wake, queue_of(kind)))


def _kept_or(now: datetime, column: str) -> Case:
    """A job that is in this line already keeps its place."""
    return Case(When(priority=Job.Priority.NORMAL, **{f"{column}__lt": now}, then=column), default=Value(now))
