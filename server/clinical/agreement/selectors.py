"""Each function reads the clinic in scope."""

from collections import defaultdict

from django.db.models import QuerySet

from algorithms.validation.clinic_agreement import AgreementDocument, agreement_document
from algorithms.validation.patient_agreement import PointsDocument
from server.clinical.agreement.models import PairedNight, PatientAgreement
from server.core.jobs.models import Job


def paired_nights() -> QuerySet[PairedNight]:
    return PairedNight.objects.all()


def agreement_by_device() -> list[AgreementDocument]:
    """Averaged over the patients on reading, so that no total outlives an erased one."""
    patients = defaultdict(list)
    for row in PatientAgreement.objects.defer("points").order_by("device", "patient"):
        patients[row.device].append(row.document)
    return [agreement_document(device, documents) for device, documents in patients.items()]


def points_of(device: str) -> list[PointsDocument]:
    return list(PatientAgreement.objects.filter(device=device).values_list("points", flat=True))


def scoring_jobs() -> QuerySet[Job]:
    """One for each patient whose paired nights are about to change."""
    return Job.of_all_kinds.filter(kind=Job.Kind.SCORE)
