"""An open calibration request that the patient must not be led through just now."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from server.clinical.alerts.models import URGENT_KINDS, Alert
from server.core.patients.models import Patient
from server.records.requests.models import CalibrationRequest
from server.records.requests.selectors import open_requests


def due_requests(patient: Patient) -> QuerySet[CalibrationRequest]:
    """The open ones, unless they are held back.

    A kind that raises the pressure waits for an open urgent alert, unless that was acknowledged before it
    was requested. A paused or discharged patient is asked nothing.
    """
    rows = open_requests(patient)
    if patient.status != Patient.Status.ACTIVE:
        return rows.none()
    urgent = Alert.objects.filter(patient=patient, kind__in=URGENT_KINDS, closed_at=None)
    unforeseen = urgent.filter(Q(acknowledged_at=None) | Q(acknowledged_at__gt=OuterRef("created_at")))
    return rows.filter(Q(kind=CalibrationRequest.Kind.NIGHT_CUFF) | ~Exists(unforeseen))
