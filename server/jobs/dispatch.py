"""Asks for work, and asks again for as long as it is not done."""

from datetime import UTC, datetime, timedelta
from functools import partial
from uuid import UUID

from django.db import connection, transaction
from django.db.models import F
from django.utils import timezone

from server.jobs import broker
from server.jobs.models import Job
from server.patients.models import Patient
from server.tenancy.scope import clinic_scope, dispatcher_scope

RESEND_AFTER = timedelta(seconds=20)
# Bounds the spare messages during a backlog. A spare message finds its job done or taken, and does nothing.
SWEEP_BATCH = 100
# The `resend_at` of an assessment that has no time of its own, and is sent when the workers have room.
WHEN_IDLE = datetime(9999, 1, 1, tzinfo=UTC)
# There is room while fewer than this are under way, so new input waits behind no more than this many.
IDLE_BATCH = 25


def request_job(*, kind: Job.Kind, patient: Patient, subject_id: UUID) -> None:
    """Call inside the transaction that makes the work due. Requests that pile up share one run."""
    fresh = {"resend_at": timezone.now() + RESEND_AFTER, "attempts": 0}
    job, _ = Job.of_all_kinds.update_or_create(
        clinic_id=patient.clinic_id,
        kind=kind,
        subject_id=subject_id,
        create_defaults={"patient": patient, **fresh},
        defaults={"requests": F("requests") + 1, **fresh},
    )
    transaction.on_commit(partial(broker.send, job))


def request_clinic_job(*, kind: Job.Kind, clinic_id: UUID, subject_id: UUID) -> None:
    """New work that belongs to no single patient."""
    due = timezone.now() + RESEND_AFTER
    job = Job.of_all_kinds.create(clinic_id=clinic_id, kind=kind, subject_id=subject_id, resend_at=due)
    transaction.on_commit(partial(broker.send, job))


def schedule_job(*, kind: Job.Kind, patient: Patient, subject_id: UUID, due: datetime) -> None:
    """Work for later. It waits in Postgres alone, until the sweep finds it due."""
    Job.of_all_kinds.create(
        clinic_id=patient.clinic_id, patient=patient, kind=kind, subject_id=subject_id, resend_at=due
    )


def request_assessment(*, patient: Patient) -> None:
    request_job(kind=Job.Kind.ASSESS, patient=patient, subject_id=patient.id)


def reassess_everyone() -> None:
    """For all patients of the clinic in scope. Sends nothing: the sweep lets them in a few at a time."""
    with connection.cursor() as cursor:
        # The ORM's upsert cannot add to `requests`, which is what makes a running job run once more.
        cursor.execute(
            """
            INSERT INTO jobs_job
                (id, clinic_id, patient_id, subject_id, kind, requests, attempts, created_at, resend_at)
            SELECT gen_random_uuid(), clinic_id, id, id, %s, 1, 0, now(), %s FROM patients_patient
            ON CONFLICT (clinic_id, kind, subject_id)
            DO UPDATE SET requests = jobs_job.requests + 1, attempts = 0
            """,
            [Job.Kind.ASSESS.value, WHEN_IDLE],
        )


def assessments_due() -> int:
    return Job.objects.filter(kind=Job.Kind.ASSESS).count()


def sweep() -> int:
    """Sends the jobs whose turn has come, or whose message or worker may be lost, and returns how many."""
    now = timezone.now()
    with dispatcher_scope():
        overdue = list(Job.of_all_kinds.filter(resend_at__lte=now).order_by("resend_at")[:SWEEP_BATCH])
        overdue += _idle_work()
    for job in overdue:
        with clinic_scope(job.clinic_id):
            Job.of_all_kinds.filter(id=job.id).update(resend_at=now + RESEND_AFTER)
        broker.send(job)
    return len(overdue)


def _idle_work() -> list[Job]:
    under_way = Job.objects.filter(kind=Job.Kind.ASSESS, resend_at__lt=WHEN_IDLE)[:IDLE_BATCH].count()
    return list(Job.objects.filter(resend_at=WHEN_IDLE).order_by("created_at")[: IDLE_BATCH - under_way])
