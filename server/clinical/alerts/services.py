"""An alert's life: opened, acknowledged, put off, opened again when it worsens, and closed."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from algorithms.errors import InputError
from server.clinical.alerts.extremes import Extremes
from server.clinical.alerts.models import Alert, AlertEvent, Closure, Severity
from server.core.errors import ConflictError
from server.core.patients.models import Patient
from server.core.webhooks.models import EventType
from server.core.webhooks.outbox import Event, announce

# In the unit of each kind's `excess`. About twice what a mean over a few nights moves by chance.
CLEAR_WORSENING = 10.0
LONGEST_PUT_OFF = timedelta(days=366)  # to a yearly review; more is likely a slip in the year

Action = AlertEvent.Action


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

    One that is acknowledged or put off is new again if it is clearly worse, or if the caller says `again`.
    """
    alert = (
        Alert.objects.select_for_update().filter(patient=patient, kind=finding.kind, closed_at=None).first()
    )
    is_first = alert is None
    alert = alert or Alert(clinic_id=patient.clinic_id, patient=patient, kind=finding.kind)
    is_reopened = bool(alert.acknowledged_at or alert.is_put_off) and (
        again or finding.is_clearly_worse(alert)
    )
    if is_reopened:
        alert.put_off_until = None
    if is_reopened and alert.acknowledged_at:
        alert.earlier_acknowledgements.append(
            {
                "at": alert.acknowledged_at.isoformat(),
                "by": alert.acknowledged_by,
                "note": alert.note,
                "reopened_at": timezone.now().isoformat(),
            }
        )
        alert.acknowledged_at, alert.acknowledged_by, alert.note = None, "", ""
    has_more = finding.excess > alert.excess or not set(finding.reading_ids) <= set(alert.reading_ids)
    if not is_first and (is_reopened or has_more):
        alert.revision += 1
    # Worsening counts from the best since it was seen, so neither a recovery nor a corrected slip hides it.
    alert.excess_seen = min(alert.excess_seen, finding.excess)
    alert.reading_ids = list(finding.reading_ids)
    alert.finding, alert.found_on, alert.excess = finding.text, finding.date, finding.excess
    alert.save()
    if is_first or is_reopened:
        return _opened(alert, Action.OPENED if is_first else Action.REOPENED)
    return []


def reopen_alert(*, patient: Patient, alert: Alert, finding: Finding) -> list[Event]:
    """For a closed one whose finding swung back. It keeps its acknowledgement unless it is clearly worse."""
    alert.closed_at, alert.closed_as = None, ""
    alert.save()
    events = open_alert(patient=patient, finding=finding)
    alert.refresh_from_db()
    return events or _opened(alert, Action.REOPENED)


def clear_alert(*, alert: Alert, closed_as: str) -> list[Event]:
    """For evidence that its finding is gone. The caller locks it first, and announces the events."""
    alert.closed_at, alert.closed_as, alert.put_off_until = timezone.now(), closed_as, None
    alert.save()
    _record(alert, Action.CLOSED, author=alert.closed_by, text=alert.closing_note, closed_as=closed_as)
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
        _record(alert, Action.ACKNOWLEDGED, author=author, text=note)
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


def put_off(*, alert: Alert, until: date, reason: str, author: str, revision: int | None = None) -> Alert:
    """It stays open, and asks for no attention before `until`. The same request again changes nothing."""
    alert = Alert.objects.select_for_update().get(id=alert.id)
    if alert.severity == Severity.URGENT:
        raise ConflictError("An urgent alert cannot be put off. Acknowledge it, or close it.")
    if alert.closed_at:
        raise ConflictError("This alert is already closed.")
    _expect_revision(alert, revision)
    today = timezone.localdate(timezone=alert.patient.zone)
    if not today < until <= today + LONGEST_PUT_OFF:
        raise InputError("An alert can be put off until a day from tomorrow to a year from now.")
    said = {"author": author, "text": reason, "until": until}
    if alert.put_off_until != until or not alert.events.filter(**said).exists():
        alert.put_off_until, alert.excess_seen = until, alert.excess
        alert.save()
        _record(alert, Action.PUT_OFF, **said)
    return alert


def resume(*, alert: Alert, author: str) -> Alert:
    """Takes it up again before its day. One that is not put off stays as it is."""
    alert = Alert.objects.select_for_update().get(id=alert.id)
    if alert.is_put_off:
        alert.put_off_until = None
        alert.save()
        _record(alert, Action.RESUMED, author=author)
    return alert


def _opened(alert: Alert, action: Action) -> list[Event]:
    _record(alert, action, text=alert.finding)
    return [Event(EventType.ALERT_OPENED, alert)]


def _record(alert: Alert, action: Action, **details: Any) -> None:
    alert.events.create(clinic_id=alert.clinic_id, patient_id=alert.patient_id, action=action, **details)


def _expect_revision(alert: Alert, revision: int | None) -> None:
    if revision not in (None, alert.revision):
        raise ConflictError("This alert has worsened since you loaded it. Read its finding, then try again.")
