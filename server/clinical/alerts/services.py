"""An alert's life: opened, acknowledged, opened again when it worsens, and closed."""

from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from server.clinical.alerts.models import Alert, Closure
from server.core.errors import ConflictError
from server.core.patients.models import Patient
from server.core.webhooks.models import EventType
from server.core.webhooks.outbox import Event, announce

# In the unit of each kind's `excess`. About twice what a mean over a few nights moves by chance.
CLEAR_WORSENING = 10.0


@dataclass(frozen=True)
class Finding:
    kind: Alert.Kind
    text: str
    date: date | None
    excess: float

    def is_clearly_worse(self, alert: Alert) -> bool:
        """Than what a clinician saw of it."""
        return self.excess >= alert.excess_seen + CLEAR_WORSENING


def open_alert(*, patient: Patient, finding: Finding, again: bool = False) -> list[Event]:
    """Opens one, or brings the open one up to date. The caller announces the events.

    An acknowledged alert is new again if the finding is clearly worse, or if the caller says `again`.
    """
    alert = (
        Alert.objects.select_for_update().filter(patient=patient, kind=finding.kind, closed_at=None).first()
    )
    is_new = alert is None
    alert = alert or Alert(clinic_id=patient.clinic_id, patient=patient, kind=finding.kind)
    if alert.acknowledged_at and (again or finding.is_clearly_worse(alert)):
        alert.earlier_acknowledgements.append(
            {
                "at": alert.acknowledged_at.isoformat(),
                "by": alert.acknowledged_by,
                "note": alert.note,
                "reopened_at": timezone.now().isoformat(),
            }
        )
        alert.acknowledged_at, alert.acknowledged_by, alert.note, is_new = None, "", "", True
    alert.finding, alert.found_on, alert.excess = finding.text, finding.date, finding.excess
    alert.save()
    return [Event(EventType.ALERT_OPENED, alert)] if is_new else []


def clear_alert(*, alert: Alert, closed_as: str) -> list[Event]:
    """For evidence that its finding is gone. The caller locks it first, and announces the events."""
    alert.closed_at, alert.closed_as = timezone.now(), closed_as
    alert.save()
    return [Event(EventType.ALERT_CLOSED, alert)]


def acknowledge(*, alert: Alert, note: str, author: str) -> Alert:
    """The first note stands, so that one clinician's is never lost to another's."""
    alert = Alert.objects.select_for_update().get(id=alert.id)
    if alert.acknowledged_at is None:
        alert.acknowledged_at, alert.acknowledged_by, alert.note = timezone.now(), author, note
        alert.excess_seen = alert.excess
        alert.save()
    elif (alert.acknowledged_by, alert.note) != (author, note):
        raise ConflictError(f"{alert.acknowledged_by} has already acknowledged this alert.")
    return alert


def close(*, alert: Alert, note: str, author: str) -> Alert:
    """A clinician's decision. The same request again changes nothing."""
    alert = Alert.objects.select_for_update().get(id=alert.id)
    if alert.closed_at is None:
        alert.closed_by, alert.closing_note, alert.excess_seen = author, note, alert.excess
        announce(clear_alert(alert=alert, closed_as=Closure.CLINICIAN))
    elif (alert.closed_by, alert.closing_note) != (author, note):
        raise ConflictError("This alert is already closed.")
    return alert
