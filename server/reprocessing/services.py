from django.db.models import Exists, OuterRef

from server.jobs.dispatch import request_assessments, request_many
from server.jobs.models import Job
from server.reprocessing import selectors
from server.reprocessing.models import FailedReextraction


def request_reprocessing(*, everything: bool) -> None:
    """For the clinic or the patient in scope. Asking again adds no second job."""
    extractions = selectors.extractions_to_rerun(everything=everything)
    FailedReextraction.objects.filter(recording__in=extractions.values("recording")).delete()
    # A patient's recordings stand together in line, so that each patient is soon finished.
    subjects = extractions.order_by("patient").values_list("clinic", "patient", "recording")
    request_many(kind=Job.Kind.REEXTRACT, priority=Job.Priority.REPROCESS, subjects=subjects)
    # The others are assessed when their last recording is done.
    ready = selectors.patients_to_reassess(everything=everything).exclude(
        Exists(selectors.reextraction_jobs().filter(patient=OuterRef("id")))
    )
    request_assessments(patients=ready, priority=Job.Priority.REPROCESS)
