"""An erasure has no row of its own. Its state follows from the feed's tombstone and the jobs that remain."""

from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.db.models import TextChoices

from server.core.changes.models import Change
from server.core.jobs.models import Job


class Status(TextChoices):
    NOT_REQUESTED = "not-requested"
    DELETING = "deleting"
    RECHECKING = "rechecking"
    COMPLETE = "complete"


@dataclass(frozen=True)
class Erasure:
    patient: UUID
    status: Status
    erased_at: datetime | None


def erasure_of(patient_id: UUID) -> Erasure | None:
    """None unless the clinic in scope has this patient, or had."""
    latest = Change.objects.filter(type=Change.Type.PATIENT, subject_id=patient_id).first()
    if latest is None:
        return None
    if latest.action != Change.Action.DELETED:
        return Erasure(patient_id, Status.NOT_REQUESTED, None)
    return Erasure(patient_id, _progress(patient_id), latest.created_at)


def _progress(patient_id: UUID) -> Status:
    for kind, status in ((Job.Kind.ERASE, Status.DELETING), (Job.Kind.ERASE_AGAIN, Status.RECHECKING)):
        if Job.of_all_kinds.filter(kind=kind, subject_id=patient_id).exists():
            return status
    return Status.COMPLETE
