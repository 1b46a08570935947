"""An alert's life: opened, acknowledged, opened again when it worsens, and closed."""

from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from server.clinical.alerts.extremes import Extremes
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
    reading_ids: tuple[str, ...] = ()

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
    has_more = finding.excess > alert.excess or not set(finding.reading_ids) <= set(alert.reading_ids)
    if not alert._state.adding and (is_new or has_more):
        alert.revision += 1
    if finding.reading_ids:  # a slip that was seen and then corrected must not hide a true worsening
        alert.excess_seen = min(alert.excess_seen, finding.excess)
    alert.reading_ids = list(finding.reading_ids)
    alert.finding, alert.found_on, alert.excess = finding.text, finding.date, finding.excess
    alert.save()
    return [Event(EventType.ALERT_OPENED, alert)] if is_new else []


def clear_alert(*, alert: Alert, closed_as: str) -> list[Event]:
    """For evidence that its finding is gone. The caller locks it first, and announces the events."""
    alert.closed_at, alert.closed_as = timezone.now(), closed_as
    alert.save()
    return [Event(EventType.ALERT_CLOSED, alert)]


def acknowledge(*, alert: Alert, note: str, author: str, revision: int | None = None) -> Alert:
    """The first note stands, so that one clinician's is never lost to another's.

    `revision` is the one that the clinician saw. An urgent alert that is back to normal closes with it.
    """
    alert = Alert.objects.select_for_update().get(id=alert.id)
    if alert.acknowledged_at is None:
        _expect_revision(alert, revision)
        alert.acknowledged_at, alert.acknowledged_by, alert.note = timezone.now(), author, note
        alert.excess_seen = alert.excess
        alert.save()
        if alert.reading_ids and not alert.closed_at and Extremes(alert.patient).is_back_to_normal(alert):
            announce(clear_alert(alert=alert, closed_as=Closure.NORMAL))
    elif (alert.acknowledged_by, alert.note) != (author, note):
        raise ConflictError(f"{alert.acknowledged_by} has already acknowledged this alert.")
    return alert


def close(*, alert: Alert, note: str, author: str, revision: int | None = None) -> Alert:
    """A clinician's decision. The same request again changes nothing."""
    alert = Alert.objects.select_for_update().get(id=alert.id)
    if alert.closed_at is None:
        _expect_revision(alert, revision)
        alert.closed_by, alert.closing_note, alert.excess_seen = author, note, alert.excess
        announce(clear_alert(alert=alert, closed_as=Closure.CLINICIAN))
    elif (alert.closed_by, alert.closing_note) != (author, note):
        raise ConflictError("This alert is already closed.")
    return alert


def _expect_revision(alert: Alert, revision: int | None) -> None:
    if revision not in (None, alert.revision):
        raise ConflictError("This alert has worsened since you loaded it. Read its finding, then try again.")
