"""Both functions say whether they added to the history. A repeat of what is in force does not."""

from server.access.credentials.models import Device
from server.core.errors import ConflictError
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.consent.models import ConsentRecord
from server.records.consent.selectors import current_consent


def record_by_clinic(*, patient: Patient, status: str, author: str, note: str = "") -> bool:
    lock_patient(patient)
    return _record(patient, status, ConsentRecord.Source.CLINIC, author, note)


def record_by_patient(*, device: Device, status: str, note: str = "") -> bool:
    lock_patient(device.patient)
    if not current_consent(device.patient_id).patient_may_give:
        if status == ConsentRecord.Status.WITHDRAWN:
            return False  # or the phone would make the withdrawal its own, and could then undo it
        raise ConflictError("Your clinic recorded this withdrawal, so only the clinic can undo it.")
    author = f"The patient, on device {device.id.hex[:8]}"
    return _record(device.patient, status, ConsentRecord.Source.PATIENT, author, note)


def _record(patient: Patient, status: str, source: str, author: str, note: str) -> bool:
    in_force = ConsentRecord.objects.filter(patient=patient, in_force=True)
    said = {"status": status, "source": source, "note": note}
    if in_force.filter(**said).exists():
        return False
    in_force.update(in_force=False)
    ConsentRecord.objects.create(clinic_id=patient.clinic_id, patient=patient, recorded_by=author, **said)
    return True
