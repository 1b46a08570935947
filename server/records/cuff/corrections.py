"""Changes to a stored reading. Each keeps what the reading was, and has its nights assessed again."""

from copy import copy
from datetime import datetime
from typing import Any

from algorithms.readings import check_possible
from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_assessment
from server.core.patients.services import lock_patient
from server.records.consent.gate import require_consent
from server.records.cuff.models import CuffReading, CuffReadingVersion, CuffValues
from server.records.signals import reading_corrected

VALUES = [field.name for field in CuffValues._meta.fields]


def correct_reading(
    *, reading: CuffReading, changed_by: str, reason: str = "", time: datetime | None = None, **values: Any
) -> None:
    before = _latest(reading)
    if changed_by == CuffReadingVersion.Author.PATIENT and excluded_by_clinic(reading):
        raise ConflictError("Your clinic has excluded this reading, so only the clinic can change it.")
    # Without consent, a patient can still take a reading back, and the clinic can still mend what it holds.
    if changed_by == CuffReadingVersion.Author.PATIENT and (time or values != {"withdrawn": True}):
        require_consent(reading.patient_id)
    for name, value in values.items():
        setattr(reading, name, value)
    if time:
        reading.set_time(time, usual_zone=reading.patient.zone)
    check_possible(reading.systolic, reading.diastolic, reading.pulse)
    alike = CuffReading.objects.filter(
        patient=reading.patient,
        kind=reading.kind,
        time=reading.time,
        systolic=reading.systolic,
        diastolic=reading.diastolic,
    )
    if twin := alike.exclude(id=reading.id).first():
        other = "Another reading" if changed_by == CuffReadingVersion.Author.PATIENT else f"Reading {twin.id}"
        withdrawn = ", which no longer counts," if twin.withdrawn else ""
        raise ConflictError(f"{other}{withdrawn} already has this time and these pressures.")
    if reason and "withdrawn" in values and _values_of(reading) == _values_of(before):
        _refuse_second_reason(reading, changed_by, reason)
    _save(reading, before, changed_by, reason)


def _latest(reading: CuffReading) -> CuffReading:
    lock_patient(reading.patient)
    reading.refresh_from_db()
    return copy(reading)


def excluded_by_clinic(reading: CuffReading) -> bool:
    withdrawal = reading.history.filter(withdrawn=False).last() if reading.withdrawn else None
    return withdrawal is not None and withdrawal.changed_by == CuffReadingVersion.Author.CLINIC


def _refuse_second_reason(reading: CuffReading, changed_by: str, reason: str) -> None:
    """Only a repeat of what excluded or restored the reading may succeed with nothing to save."""
    switch = reading.history.filter(withdrawn=not reading.withdrawn).last()
    if switch and (switch.changed_by, switch.reason) != (changed_by, reason):
        state = "is excluded already" if reading.withdrawn else "counts already"
        raise ConflictError(f"This reading {state}, as its history shows. Your reason was not saved.")


def _values_of(reading: CuffReading) -> dict[str, Any]:
    return {name: getattr(reading, name) for name in VALUES}


def _save(reading: CuffReading, before: CuffReading, changed_by: str, reason: str) -> None:
    earlier = _values_of(before)
    if earlier == _values_of(reading):
        return  # a repeated request
    CuffReadingVersion.objects.create(
        clinic_id=reading.clinic_id,
        patient_id=reading.patient_id,
        reading=reading,
        changed_by=changed_by,
        reason=reason,
        **earlier,
    )
    reading.version += 1
    reading.save()
    request_assessment(patient=reading.patient)
    reading_corrected.send(CuffReading, patient=reading.patient, reading=reading, before=before)
