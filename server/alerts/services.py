from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from algorithms.assessment.rules import Flag
from server.alerts.models import Alert
from server.errors import ConflictError
from server.patients.models import Patient

LEAST_NIGHTS = 2  # an ambulatory study gives a status by itself, but is still a single night


def follow_assessment(*, patient: Patient, assessment: Mapping[str, Any]) -> None:
    """Call inside the transaction that stores the assessment."""
    dipping, hypertension = assessment["dipping"]["status"], assessment["nocturnal_hypertension"]["status"]
    statuses = {  # the status, and the one that raises the alert
        Alert.Kind.NOCTURNAL_HYPERTENSION: (hypertension, Flag.YES),
        Alert.Kind.RISER: (dipping, Alert.Kind.RISER),
        Alert.Kind.NON_DIPPER: (dipping, Alert.Kind.NON_DIPPER),
    }
    still_open = {alert.kind: alert for alert in Alert.objects.filter(patient=patient, closed_at=None)}
    for kind, (status, flagged) in statuses.items():
        alert = still_open.get(kind)
        if alert and status != flagged:
            alert.closed_at, alert.closed_as = timezone.now(), status
            alert.save(update_fields=["closed_at", "closed_as"])
        elif not alert and status == flagged and assessment["nights_used"] >= LEAST_NIGHTS:
            Alert.objects.create(clinic_id=patient.clinic_id, patient=patient, kind=kind)


def acknowledge(*, alert: Alert, note: str, author: str) -> Alert:
    """The first note stands, so that one clinician's is never lost to another's."""
    alert = Alert.objects.select_for_update().get(id=alert.id)
    if alert.acknowledged_at is None:
        alert.acknowledged_at, alert.acknowledged_by, alert.note = timezone.now(), author, note
        alert.save(update_fields=["acknowledged_at", "acknowledged_by", "note"])
    elif (alert.acknowledged_by, alert.note) != (author, note):
        raise ConflictError(f"{alert.acknowledged_by} has already acknowledged this alert.")
    return alert
