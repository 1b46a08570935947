from django.utils import timezone

from server.core.errors import ConflictError
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.requests.models import CalibrationRequest
from server.records.requests.selectors import open_requests


def request_calibration(*, patient: Patient, kind: str, author: str, note: str = "") -> CalibrationRequest:
    """The same request, sent twice, is made once."""
    lock_patient(patient)
    if patient.status == Patient.Status.DISCHARGED:
        raise ConflictError("This patient is discharged. Take them back first.")
    standing = open_requests(patient).first()
    if standing is None:
        return CalibrationRequest.objects.create(
            clinic_id=patient.clinic_id, patient=patient, kind=kind, note=note, requested_by=author
        )
    if (standing.kind, standing.note) != (kind, note):
        raise ConflictError(
            f"{standing.requested_by} has already requested a calibration "
            f"({standing.get_kind_display().lower()}). Cancel that request first."
        )
    return standing


def cancel_request(*, request: CalibrationRequest, author: str) -> None:
    lock_patient(request.patient)
    request.refresh_from_db()
    if request.status == CalibrationRequest.Status.FULFILLED:
        raise ConflictError("The patient has already done this calibration.")
    if request.status == CalibrationRequest.Status.OPEN:
        request.status, request.cancelled_by = CalibrationRequest.Status.CANCELLED, author
        request.closed_at = timezone.now()
        request.save()
