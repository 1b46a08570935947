from datetime import date, timedelta
from typing import Any

from django.forms import model_to_dict

from algorithms.errors import InputError
from algorithms.readers.diary import LONGEST_SLEEP
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.consent.gate import require_consent
from server.records.diary.models import DiaryEntry


def write_entry(*, patient: Patient, date: date, **answers: Any) -> tuple[DiaryEntry, str]:
    """Replaces the night's whole entry, and says whether it was `added`, `updated` or a `duplicate`."""
    if not answers:
        raise InputError("The entry has none of the diary's fields.")
    lock_patient(patient)
    require_consent(patient.id)
    earlier = DiaryEntry.objects.filter(patient=patient, date=date).first()
    answers.setdefault("timezone", (earlier or patient).timezone)  # the patient's may have changed since
    entry = DiaryEntry(clinic_id=patient.clinic_id, patient=patient, date=date, **answers)
    _check_sleep(entry)
    if earlier:
        if model_to_dict(earlier) == model_to_dict(entry):
            return earlier, "duplicate"
        entry.id, entry.created_at = earlier.id, earlier.created_at
    entry.save(force_update=bool(earlier))
    if (entry.asleep_at, entry.awake_at) != (
        (earlier.asleep_at, earlier.awake_at) if earlier else (None, None)
    ):
        request_assessment(patient=patient)
    return entry, "updated" if earlier else "added"


def _check_sleep(entry: DiaryEntry) -> None:
    """These times override the sensor's, so a slip in them would spoil a good night."""
    asleep_at, awake_at = entry.asleep_at, entry.awake_at
    if asleep_at is None and awake_at is None:
        return
    if asleep_at is None or awake_at is None:
        raise InputError("Give both asleep_at and awake_at, or neither.")
    if awake_at <= asleep_at:
        raise InputError("awake_at is not after asleep_at; does it have the morning's date?")
    if awake_at - asleep_at > LONGEST_SLEEP:
        raise InputError(
            f"That is a sleep of {(awake_at - asleep_at) / timedelta(hours=1):.0f} hours; check the dates."
        )
    if (asleep_at.astimezone(entry.zone).date() - entry.date).days not in (0, 1):
        raise InputError(f"asleep_at is neither on {entry.date} nor on the day after.")
    others = DiaryEntry.objects.filter(patient=entry.patient).exclude(date=entry.date)
    if overlapping := others.filter(asleep_at__lt=awake_at, awake_at__gt=asleep_at).first():
        raise InputError(f"This sleep overlaps the one in the entry for {overlapping.date}.")
