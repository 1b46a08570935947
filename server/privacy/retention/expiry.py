"""Deletes the originals that have outlived their clinic's period. All that was made of them stays.

One transaction drops the rows that name a recording's objects, and asks for its tidying job. That job deletes
what no row names, and outlasts crashes and outages. So no row claims lost bytes, and no object is forgotten.
"""

from uuid import UUID

from django.utils import timezone

from server.core.audit import log
from server.core.jobs.dispatch import request_job
from server.core.jobs.models import Job
from server.core.tenancy.scope import clinic_scope
from server.core.tenancy.selectors import all_clinic_ids
from server.core.tenancy.services import locked_clinic
from server.privacy.retention.selectors import expired_originals
from server.records.recordings.models import Recording

BATCH = 200  # for each clinic and run, so that a period that was just shortened does not flood the workers


def expire_originals() -> None:
    for clinic_id in all_clinic_ids():
        for _ in range(BATCH):
            if not _expire_oldest(clinic_id):
                break


def _expire_oldest(clinic_id: UUID) -> bool:
    with clinic_scope(clinic_id):
        # Read anew under its lock, so that nothing more goes once a longer period is saved.
        due = expired_originals(locked_clinic(clinic_id).retention_days).select_related("patient")
        # Whoever else holds the recording or its patient, such as an erasure, goes first.
        free = due.select_for_update(no_key=True, skip_locked=True, of=("self", "patient"))
        if recording := free.order_by("created_at").first():
            _expire(recording)
        return recording is not None


def _expire(recording: Recording) -> None:
    recording.parts.all().delete()
    recording.original_deleted_at = timezone.now()
    recording.save(update_fields=["original_deleted_at", "updated_at"])
    request_job(kind=Job.Kind.TIDY, patient=recording.patient, subject_id=recording.id)
    log.record(
        clinic_id=recording.clinic_id,
        actor=log.SYSTEM,
        action="expire recording",
        patient_ids=[recording.patient_id],
        object_id=recording.id,
    )
