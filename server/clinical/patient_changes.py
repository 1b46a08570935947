"""Changes a patient's details, and notes a change of care in the timeline: the audit log holds no values."""

from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from algorithms.guidelines import TARGETS
from server.clinical.notes.models import Note
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.patient_details import change_patient


def change_details(*, patient: Patient, author: str, **details: Any) -> Patient:
    lock_patient(patient)
    before = Patient.objects.get(id=patient.id)
    after = change_patient(patient=patient, **details)
    if lines := list(_changes(_care(before), _care(after))):
        Note.objects.create(
            clinic_id=after.clinic_id,
            patient=after,
            time=timezone.now(),
            author=author,
            text="\n".join(lines),
        )
    return after


def _care(patient: Patient) -> dict[str, object]:
    return {
        "Status": patient.status,
        "Responsible clinician": patient.responsible.user.name if patient.responsible else "",
        "Conditions": patient.conditions,
        "Current medication": patient.medication,
        **{
            f"Own target, {target.label.lower()}": patient.targets.get(name)
            for name, target in TARGETS.items()
        },
    }


def _changes(before: dict[str, object], after: dict[str, object]) -> Iterator[str]:
    for what, now in after.items():
        if now != before[what]:
            yield f"{what}: {now or 'none'} (was {before[what] or 'none'})."
