from django.db.models import Exists, OuterRef

from server.clinical.reprocessing import selectors
from server.clinical.reprocessing.models import FailedReextraction
from server.clinical.reprocessing.reach import Reach
from server.core.audit.log import OPERATOR, record
from server.core.jobs.dispatch import request_assessments, request_many
from server.core.jobs.models import Job


def request_reprocessing(reach: Reach, *, everything: bool) -> None:
    """Asking again adds no second job."""
    for clinic_id in reach.clinic_ids:
        with reach.scope(clinic_id):
            _request_jobs(everything)
            record(
                clinic_id=clinic_id,
                actor=OPERATOR,
                action="reprocess",
                patient_ids=[reach.patient_id] if reach.patient_id else [],
                all_patients=reach.patient_id is None,
            )


def _request_jobs(everything: bool) -> None:
    extractions = selectors.extractions_to_rerun(everything=everything)
    # A patient's recordings stand together in line, so that each patient is soon finished.
    subjects = extractions.order_by("patient").values_list("clinic", "patient", "recording")
    request_many(kind=Job.Kind.REEXTRACT, priority=Job.Priority.REPROCESS, subjects=subjects)
    # Only now, since a failure is one reason to be chosen.
    FailedReextraction.objects.filter(recording__in=extractions.values("recording")).delete()
    # The others are assessed when their last recording is done.
    ready = selectors.patients_to_reassess(everything=everything).exclude(
        Exists(selectors.reextraction_jobs().filter(patient=OuterRef("id")))
    )
    request_assessments(patients=ready, priority=Job.Priority.REPROCESS)
