"""What is out of date. Each function reads the clinic or the patient in scope."""

from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet

from algorithms import versions
from server.clinical.reprocessing.models import FailedReextraction
from server.clinical.results.models import Assessment
from server.core.jobs.models import Job
from server.core.patients.models import Patient
from server.records.recordings.models import Extraction, Recording


def kept_copies(patient_id: UUID | OuterRef, sha256: str | OuterRef) -> QuerySet[Recording]:
    """The uploads of one file whose bytes have not expired. Any of them can stand in for the others."""
    return Recording.objects.filter(Q(patient_id=patient_id, sha256=sha256), original_deleted_at=None)


def extractions_to_rerun(*, everything: bool) -> QuerySet[Extraction]:
    return _chosen_extractions(everything).filter(_has_bytes())


def extractions_without_original(*, everything: bool) -> QuerySet[Extraction]:
    return _chosen_extractions(everything).exclude(_has_bytes())


def outdated_assessments() -> QuerySet[Assessment]:
    """One that crashed counts too, since a new version may have mended the cause."""
    return Assessment.objects.exclude(algorithm_version=versions.ASSESSMENT_VERSION, error="")


def patients_to_reassess(*, everything: bool) -> QuerySet[Patient]:
    assessed = Assessment.objects.all() if everything else outdated_assessments()
    reextracted = extractions_to_rerun(everything=everything)
    return Patient.objects.filter(
        Q(id__in=assessed.values("patient")) | Q(id__in=reextracted.values("patient"))
    )


def reextraction_jobs() -> QuerySet[Job]:
    return Job.of_all_kinds.filter(kind=Job.Kind.REEXTRACT)


def patients_waiting() -> int:
    """Those with a recording or an assessment still to be reprocessed."""
    return Job.of_all_kinds.filter(priority=Job.Priority.REPROCESS).values("patient").distinct().count()


def failed_reextractions() -> QuerySet[FailedReextraction]:
    """An original that has expired since, or an upload that another has corrected, is no failure."""
    counted = FailedReextraction.objects.filter(recording__duplicate_of=None)
    return counted.filter(_has_bytes()).order_by("created_at")


def failed_assessments() -> QuerySet[Assessment]:
    waiting = Job.of_all_kinds.filter(kind=Job.Kind.ASSESS, patient=OuterRef("patient"))
    return Assessment.objects.exclude(error="").exclude(Exists(waiting))


def _chosen_extractions(everything: bool) -> QuerySet[Extraction]:
    """A duplicate's own windows are never shown."""
    counted = Extraction.objects.filter(recording__duplicate_of=None)
    failed = Exists(FailedReextraction.objects.filter(recording=OuterRef("recording")))
    outdated = ~Q(algorithm_version=versions.EXTRACTION_VERSION)
    return counted if everything else counted.filter(outdated | Q(failed))


def _has_bytes() -> Q:
    """Of a row's `recording`. The first test spares most rows the search for a copy."""
    sent_again = Exists(kept_copies(OuterRef("patient_id"), OuterRef("recording__sha256")))
    return Q(recording__original_deleted_at=None) | Q(sent_again)
