"""Makes these a patient's only paired nights, and writes only what changed."""

from collections import defaultdict
from collections.abc import Sequence

from algorithms.validation.paired_nights import PairedNightDocument
from algorithms.validation.patient_agreement import patient_agreement, plotted_points
from algorithms.versions import ASSESSMENT_VERSION
from server.clinical.agreement.models import PairedNight, PatientAgreement
from server.core.patients.models import Patient


def store_paired_nights(patient: Patient, nights: Sequence[PairedNightDocument]) -> None:
    rows = PairedNight.objects.filter(patient=patient)
    removed, _ = rows.exclude(date__in=[night["date"] for night in nights]).delete()
    current = rows.filter(algorithm_version=ASSESSMENT_VERSION).values_list("document", flat=True)
    stored = {night["date"]: night for night in current}
    changed = [
        PairedNight(
            clinic_id=patient.clinic_id,
            patient=patient,
            date=night["date"],
            device=night["device"],
            source=night["source"],
            algorithm_version=ASSESSMENT_VERSION,
            document=night,
        )
        for night in nights
        if night != stored.get(night["date"])
    ]
    PairedNight.objects.bulk_create(
        changed,
        update_conflicts=True,
        unique_fields=["clinic", "patient", "date"],
        update_fields=["device", "source", "algorithm_version", "document"],
    )
    if removed or changed:
        _sum_up(patient, nights)


def _sum_up(patient: Patient, nights: Sequence[PairedNightDocument]) -> None:
    by_device = defaultdict(list)
    for night in nights:
        by_device[night["device"]].append(night)
    PatientAgreement.objects.filter(patient=patient).delete()
    PatientAgreement.objects.bulk_create(
        PatientAgreement(
            clinic_id=patient.clinic_id,
            patient=patient,
            device=device,
            document=patient_agreement(worn),
            points=plotted_points(worn),
        )
        for device, worn in by_device.items()
    )
