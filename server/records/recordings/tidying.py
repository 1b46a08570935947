"""The tidying job, which every upload gets: it expires an abandoned one, and deletes what no row names.

It looks only under its own recording's prefix. A walk over the whole store would take every object for
unused if it were ever pointed at an empty database, or at a bucket that two installations share.
"""

import logging
from datetime import timedelta
from typing import cast
from uuid import UUID

from django.utils import timezone

from server.core.audit.log import SYSTEM, record
from server.core.jobs.models import Job
from server.core.jobs.runner import NotDueError
from server.core.tenancy.scope import patient_scope
from server.core.webhooks.models import EventType
from server.core.webhooks.outbox import Event, announce
from server.records.recordings import store
from server.records.recordings.models import Recording, key_prefix
from server.records.recordings.uploads import UPLOAD_LIFETIME

logger = logging.getLogger(__name__)

RECHECK_AFTER = timedelta(hours=1)  # for a recording that the workers have in hand; nothing waits on this


def tidy_recording(job: Job) -> None:
    patient_id = cast(UUID, job.patient_id)
    with patient_scope(job.clinic_id, patient_id):
        recording = Recording.objects.select_for_update(no_key=True).filter(id=job.subject_id).first()
        named = _final_keys(recording) if recording else set()
    for key in store.keys_under(key_prefix(job.clinic_id, patient_id, job.subject_id)):
        if key not in named:
            store.delete(key)


def give_up_tidying(job: Job) -> None:
    logger.error("Tidying recording %s keeps crashing, so unused objects of it may stay", job.subject_id)


def _final_keys(recording: Recording) -> set[str]:
    """Objects are stored before their rows, so this waits until no further row can come."""
    if recording.status == Recording.Status.UPLOADING and recording.upload_expired:
        _abandon(recording)
    if recording.status not in (Recording.Status.DONE, Recording.Status.FAILED):
        soonest = timezone.now() + RECHECK_AFTER
        raise NotDueError(max(soonest, recording.expires_at or soonest))
    return set(recording.parts.values_list("key", flat=True))


def _abandon(recording: Recording) -> None:
    """The row stays, so that the patient and the clinic learn what became of the night."""
    recording.parts.all().delete()
    recording.status = Recording.Status.FAILED
    recording.error = (
        f"the upload stopped after {recording.received} of {recording.size} bytes, "
        f"and was not resumed within {UPLOAD_LIFETIME.days} days; send the file again"
    )
    recording.save(update_fields=["status", "error", "updated_at"])
    record(
        clinic_id=recording.clinic_id,
        actor=SYSTEM,
        action="abandon upload",
        patient_ids=[recording.patient_id],
        object_id=recording.id,
    )
    announce([Event(EventType.RECORDING_FAILED, recording)])
