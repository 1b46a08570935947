"""Each function reads the clinic in scope."""

from collections import defaultdict
from dataclasses import dataclass
from uuid import UUID

from django.db.models import QuerySet

from algorithms.validation.clinic_agreement import AgreementDocument, agreement_document
from algorithms.validation.paired_nights import PairedNightDocument
from server.clinical.agreement.models import PairedNight
from server.core.jobs.models import Job


@dataclass(frozen=True)
class DeviceAgreement:
    summary: AgreementDocument
    nights: list[PairedNightDocument]


def paired_nights() -> QuerySet[PairedNight]:
    return PairedNight.objects.all()


def agreement_by_device(rows: QuerySet[PairedNight]) -> list[DeviceAgreement]:
    """Summed up on reading, so that no total outlives an erased patient."""
    groups: dict[str, list[tuple[UUID, PairedNightDocument]]] = defaultdict(list)
    for row in rows.only("patient_id", "device", "document").order_by("date", "id"):
        groups[row.device].append((row.patient_id, row.document))
    return [
        DeviceAgreement(agreement_document(device, nights), [night for _, night in nights])
        for device, nights in sorted(groups.items())
    ]


def scoring_jobs() -> QuerySet[Job]:
    """One for each patient whose paired nights are about to change."""
    return Job.of_all_kinds.filter(kind=Job.Kind.SCORE)
