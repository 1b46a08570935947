from datetime import date, timedelta

from django.utils import timezone

from algorithms.errors import InputError
from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.medication.models import MedicationChange

MOST_DAYS_AHEAD = 90  # a change may be planned until the next visit; further off is a slip in the year


def record_change(
    *, patient: Patient, date: date, description: str, author: str, settling_days: int = 0
) -> MedicationChange:
    """The same change, sent twice, is recorded once, and stays its first author's."""
    latest = timezone.localdate(timezone=patient.zone) + timedelta(days=MOST_DAYS_AHEAD)
    if date > latest:
        raise InputError(f"The date {date} is more than {MOST_DAYS_AHEAD} days ahead. Check the year.")
    lock_patient(patient)
    change, _ = MedicationChange.objects.get_or_create(
        clinic_id=patient.clinic_id,
        patient=patient,
        date=date,
        description=description,
        defaults={"settling_days": settling_days, "recorded_by": author},
    )
    if change.settling_days != settling_days:
        if change.recorded_by != author:
            raise ConflictError(
                f"{change.recorded_by} has already recorded this change, "
                f"with {change.settling_days} days to settle. Remove it first to record it differently."
            )
        change.settling_days = settling_days
        change.save(update_fields=["settling_days"])
    request_assessment(patient=patient)
    return change


def remove_change(*, change: MedicationChange) -> None:
    lock_patient(change.patient)
    change.delete()
    request_assessment(patient=change.patient)
