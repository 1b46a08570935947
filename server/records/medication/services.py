from datetime import date

from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.medication.models import MedicationChange


def record_change(
    *, patient: Patient, date: date, description: str, author: str, settling_days: int = 0
) -> MedicationChange:
    """The same change, sent twice, is recorded once."""
    lock_patient(patient)
    change, _ = MedicationChange.objects.update_or_create(
        clinic_id=patient.clinic_id,
        patient=patient,
        date=date,
        description=description,
        defaults={"settling_days": settling_days, "recorded_by": author},
    )
    request_assessment(patient=patient)
    return change


def remove_change(*, change: MedicationChange) -> None:
    lock_patient(change.patient)
    change.delete()
    request_assessment(patient=change.patient)
