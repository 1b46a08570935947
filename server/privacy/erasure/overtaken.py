"""Work that an erasure overtakes fails, since its rows are gone. That is no fault, so it ends quietly."""

import logging
from collections.abc import Callable

from server.core.jobs.models import Job
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope

logger = logging.getLogger(__name__)


def unless_erased(step: Callable[[Job], None]) -> Callable[[Job], None]:
    def guarded(job: Job) -> None:
        try:
            step(job)
        except Exception:
            with clinic_scope(job.clinic_id):
                if job.patient_id is None or Patient.objects.filter(id=job.patient_id).exists():
                    raise
            logger.info("Job %s ended, because its patient was erased", job.id)

    return guarded
