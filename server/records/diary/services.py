from datetime import date, timedelta
from typing import Any

from django.forms import model_to_dict
from django.utils import timezone

from algorithms.errors import InputError
from server.core.clocks import check_believable
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.consent.gate import require_consent
from server.records.diary.models import DiaryEntry

TOO_LONG = timedelta(hours=16)  # what a night of 8 hours becomes when its two times are swapped


def write_entry(*, patient: Patient, date: date, **answers: Any) -> tuple[DiaryEntry, str]:
    """Replaces the night's whole entry, and says whether it was `added`, `updated` or a `duplicate`."""
    if not answers:
        raise InputError("The entry has none of the diary's fields.")
    lock_patient(patient)
    require_consent(patient.id)
    earlier = DiaryEntry.objects.filter(patient=patient, date=date).first()
    answers.setdefault("timezone", (earlier or patient).timezone)  # the patient's may have changed since
    entry = DiaryEntry(clinic_id=patient.clinic_id, patient=patient, date=date, **answers)
    if date > timezone.localdate(timezone=entry.zone):
        raise InputError(f"The night of {date} has not begun yet.")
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


def amend_entry(*, patient: Patient, date: date, **answers: Any) -> tuple[DiaryEntry, str]:
    """Changes only these answers, so a phone that could not see the entry wipes none of the others."""
    lock_patient(patient)
    earlier = DiaryEntry.objects.filter(patient=patient, date=date).first()
    kept = model_to_dict(earlier, exclude=["id", "clinic", "patient", "date"]) if earlier else {}
    return write_entry(patient=patient, date=date, **(kept | answers))


def remove_entry(*, patient: Patient, date: date) -> None:
    """Needs no consent, since it only takes something back."""
    lock_patient(patient)
    for entry in DiaryEntry.objects.filter(patient=patient, date=date):
        entry.delete()
        if entry.asleep_at:
            request_assessment(patient=patient)


def _check_sleep(entry: DiaryEntry) -> None:
    """These times override the sensor's, so a slip in them would spoil a good night."""
    asleep_at, awake_at = entry.asleep_at, entry.awake_at
    if asleep_at is None and awake_at is None:
        return
    if asleep_at is None or awake_at is None:
        raise InputError("Give both times, of falling asleep and of waking, or neither.")
    if awake_at <= asleep_at:
        raise InputError("Waking is not after falling asleep; does it have the morning's date?")
    if awake_at - asleep_at >= TOO_LONG:
        hours = (awake_at - asleep_at) / timedelta(hours=1)
        raise InputError(f"That is a sleep of {hours:.0f} hours. Are the times swapped?")
    check_believable(awake_at)
    if (asleep_at.astimezone(entry.zone).date() - entry.date).days not in (0, 1):
        raise InputError(f"Falling asleep is neither on {entry.date} nor on the day after.")
    others = DiaryEntry.objects.filter(patient=entry.patient).exclude(date=entry.date)
    if overlapping := others.filter(asleep_at__lt=awake_at, awake_at__gt=asleep_at).first():
        raise InputError(f"This sleep overlaps the one in the entry for {overlapping.date}.")
