"""The two jobs of an erasure. Their subject is the patient's id, and neither is ever given up."""

import logging
import shutil
from datetime import timedelta
from pathlib import Path
from uuid import UUID

from django.core.files.storage import default_storage
from django.utils import timezone
from storages.backends.s3 import S3Storage

from server.core.jobs.models import Job
from server.core.jobs.runner import NotDueError
from server.core.tenancy.scope import clinic_scope
from server.documents.bulk.models import Export
from server.records.recordings import store

logger = logging.getLogger(__name__)

RECHECK_AFTER = timedelta(hours=1)  # twice as long as a worker may run


def purge_objects(job: Job) -> None:
    delete_objects(job.clinic_id, job.subject_id)


def purge_latecomers(job: Job) -> None:
    """An upload or a worker in flight may have stored more. This ends with a pass that finds nothing."""
    if delete_objects(job.clinic_id, job.subject_id) or _exports_remain(job):
        raise NotDueError(timezone.now() + RECHECK_AFTER)


def postpone_purging(job: Job) -> None:
    logger.error("Deleting the objects of erased patient %s keeps crashing", job.subject_id)
    raise NotDueError(timezone.now() + RECHECK_AFTER)


def _exports_remain(job: Job) -> bool:
    """A discarded bulk export's own job deletes its files, and then its row."""
    with clinic_scope(job.clinic_id):
        return Export.objects.filter(status=Export.Status.DISCARDED, created_at__lte=job.created_at).exists()


def delete_objects(clinic_id: UUID, patient_id: UUID) -> bool:
    """Whether there was anything. Going by prefix also finds the objects that no row named."""
    prefix = f"{clinic_id}/{patient_id}/"
    with store.reporting_outages():
        if isinstance(default_storage, S3Storage):
            return _delete_keys(default_storage, prefix)
        return _delete_folder(Path(default_storage.path(prefix)))


def _delete_keys(storage: S3Storage, prefix: str) -> bool:
    found = False
    # One by one: a request for many answers 200 even where it fails for some.
    for stored in storage.bucket.objects.filter(Prefix=prefix):
        stored.delete()
        found = True
    return found


def _delete_folder(folder: Path) -> bool:
    if found := folder.exists():
        shutil.rmtree(folder)
    return found
