from uuid import UUID

from server.core.errors import ConflictError
from server.core.patients.models import Patient


def create_patient(*, clinic_id: UUID, external_id: str, timezone: str, name: str = "") -> Patient:
    patient, created = Patient.objects.get_or_create(
        clinic_id=clinic_id, external_id=external_id, defaults={"name": name, "timezone": timezone}
    )
    if not created:
        raise ConflictError(f"Patient {patient.id} already has this external_id.")
    return patient


def lock_patient(patient: Patient) -> None:
    """Makes other writers of this patient's data wait for the commit. Call it before any other lock."""
    Patient.objects.select_for_update(no_key=True).get(id=patient.id)
