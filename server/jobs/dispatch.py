"""Asks for work, and asks again for as long as it is not done."""

from datetime import datetime, timedelta
from functools import partial
from uuid import UUID

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from server.jobs import broker
from server.jobs.models import Job
from server.patients.models import Patient
from server.tenancy.scope import clinic_scope, dispatcher_scope

RESEND_AFTER = timedelta(seconds=20)
# Bounds the spare messages during a backlog. A spare message finds its job done or taken, and does nothing.
SWEEP_BATCH = 100


def request_job(*, kind: Job.Kind, patient: Patient, subject_id: UUID) -> None:
    """Call inside the transaction that makes the work due. Requests that pile up share one run."""
    fresh = {"resend_at": timezone.now() + RESEND_AFTER, "attempts": 0}
    job, _ = Job.with_tidying.update_or_create(
        clinic_id=patient.clinic_id,
        kind=kind,
        subject_id=subject_id,
        create_defaults={"patient": patient, **fresh},
        defaults={"requests": F("requests") + 1, **fresh},
    )
    transaction.on_commit(partial(broker.send, job))


def schedule_job(*, kind: Job.Kind, patient: Patient, subject_id: UUID, due: datetime) -> None:
    """Work for later. It waits in Postgres alone, until the sweep finds it due."""
    Job.with_tidying.create(
        clinic_id=patient.clinic_id, patient=patient, kind=kind, subject_id=subject_id, resend_at=due
    )


def request_assessment(*, patient: Patient) -> None:
    request_job(kind=Job.Kind.ASSESS, patient=patient, subject_id=patient.id)


def sweep() -> int:
    """Sends again the jobs whose message or worker may have been lost, and returns how many."""
    now = timezone.now()
    with dispatcher_scope():
        overdue = list(Job.with_tidying.filter(resend_at__lte=now).order_by("resend_at")[:SWEEP_BATCH])
    for job in overdue:
        with clinic_scope(job.clinic_id):
            Job.with_tidying.filter(id=job.id).update(resend_at=now + RESEND_AFTER)
        broker.send(job)
    return len(overdue)
