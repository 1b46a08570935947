"""The two jobs of an erasure. Their subject is the patient's id, and neither is ever given up."""

import logging
from datetime import timedelta

from django.utils import timezone

from server.core.jobs.models import Job
from server.core.jobs.runner import NotDueError
from server.core.tenancy.scope import clinic_scope
from server.documents.bulk.models import Export
from server.privacy.erasure.objects import delete_objects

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
