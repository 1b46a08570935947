"""Urgent alerts. They follow single readings, in the transaction that stores them."""

from collections.abc import Mapping, Sequence
from datetime import timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.utils import timezone

from server.clinical.alerts.extremes import RAISED_BY_EXERCISE, RECENT, Extremes
from server.clinical.alerts.limits import own_limits, with_changes
from server.clinical.alerts.models import URGENT_KINDS, Alert, Closure, PatientLimits
from server.clinical.alerts.services import CLEAR_WORSENING, Finding, clear_alert, open_alert
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.core.webhooks.outbox import Event, announce
from server.records.cuff.corrections import excluded_by_clinic
from server.records.cuff.models import CuffReading

NEW_EPISODE_AFTER = timedelta(days=1)  # from an acknowledgement


def follow_readings(*, patient: Patient, readings: Sequence[CuffReading], **_: Any) -> None:
    extremes, current, events = Extremes(patient), _open_alerts(patient), []
    for kind in URGENT_KINDS:
        new = [row for row in readings if extremes.opens_alert(kind, row)]
        events += _update(extremes, kind, current.get(kind), new=new)
    announce(events)


def follow_correction(*, patient: Patient, reading: CuffReading, before: CuffReading, **_: Any) -> None:
    extremes, current, events = Extremes(patient), _open_alerts(patient), []
    for kind in URGENT_KINDS:
        alert = current.get(kind)
        if alert and str(reading.id) in alert.reading_ids:
            # A patient's withdrawal is missing data, and no sign that the reading was wrong.
            is_rewritten = reading.as_reading() != before.as_reading()
            is_mended = is_rewritten and not extremes.is_believed_extreme(kind, reading)
            gone = [reading] if is_mended or excluded_by_clinic(reading) else []
            events += _update(extremes, kind, alert, gone=gone, recount=True)
        else:
            new = [reading] if _became_extreme(extremes, kind, reading, before) else []
            events += _update(extremes, kind, alert, new=new)
    announce(events)


def follow_calibrations(*, patient: Patient, **_: Any) -> None:
    """A calibration may cover an alert's readings, or fail to cover those that its announcement excused."""
    extremes, current, events = Extremes(patient), _open_alerts(patient), []
    for kind in RAISED_BY_EXERCISE:
        alert = current.get(kind)
        gone = [row for row in _readings_of(alert) if extremes.in_calibration(row.as_reading())]
        events += _update(extremes, kind, alert, new=_overlooked(extremes, kind, alert), gone=gone)
    announce(events)


def change_patient_limits(*, patient: Patient, author: str, changes: Mapping[str, int | None]) -> None:
    """None sets a limit back to the clinic's. The last week is checked again, and no reading is let go."""
    lock_patient(patient)
    earlier = own_limits(patient)
    limits = with_changes(earlier, changes)
    if limits == earlier:
        return
    PatientLimits.objects.update_or_create(
        clinic_id=patient.clinic_id, patient=patient, defaults={"limits": limits, "changed_by": author}
    )
    extremes, current, events = Extremes(patient), _open_alerts(patient), []
    for kind in URGENT_KINDS:
        if new := _overlooked(extremes, kind, current.get(kind)):
            events += _update(extremes, kind, current.get(kind), new=new)
    announce(events)


def _open_alerts(patient: Patient) -> dict[str, Alert]:
    alerts = Alert.objects.select_for_update().filter(patient=patient, kind__in=URGENT_KINDS, closed_at=None)
    return {alert.kind: alert for alert in alerts}


def _readings_of(alert: Alert | None) -> list[CuffReading]:
    return list(CuffReading.objects.filter(id__in=alert.reading_ids)) if alert else []


def _became_extreme(extremes: Extremes, kind: str, reading: CuffReading, before: CuffReading) -> bool:
    """Or clearly more so. Any other change must not bring back a reading whose alert was closed."""
    if not extremes.opens_alert(kind, reading):
        return False
    now, then = (extremes.excess(kind, row.as_reading()) or 0 for row in (reading, before))
    return not extremes.opens_alert(kind, before) or now >= then + CLEAR_WORSENING


def _overlooked(extremes: Extremes, kind: str, alert: Alert | None) -> list[CuffReading]:
    """The last week's extreme readings that are in no alert, and came after the last one was settled."""
    rows = CuffReading.objects.filter(patient=extremes.patient, time__gte=timezone.now() - RECENT)
    settled = Alert.objects.filter(
        patient=extremes.patient, kind=kind, closed_as__in=(Closure.CLINICIAN, Closure.NORMAL)
    )
    if last := settled.order_by("closed_at").last():
        rows = rows.filter(created_at__gt=last.closed_at)
    rows = rows.exclude(id__in=alert.reading_ids if alert else [])
    return [row for row in rows if extremes.opens_alert(kind, row)]


def _update(
    extremes: Extremes,
    kind: Alert.Kind,
    alert: Alert | None,
    *,
    new: Sequence[CuffReading] = (),
    gone: Sequence[CuffReading] = (),
    recount: bool = False,
) -> list[Event]:
    """Gives the alert its `new` readings and takes away those `gone`, then opens or closes it to match."""
    events: list[Event] = []
    if new or gone or recount:
        rows = [*(row for row in _readings_of(alert) if row not in (*gone, *new)), *new]
        if alert and not rows:
            return clear_alert(alert=alert, closed_as=Closure.CORRECTED)
        seen_at = alert.acknowledged_at if alert else None
        again = seen_at is not None and any(row.time >= seen_at + NEW_EPISODE_AFTER for row in new)
        events = open_alert(patient=extremes.patient, finding=_finding(extremes, kind, rows), again=again)
        if alert:
            alert.refresh_from_db()
    if alert and alert.acknowledged_at and extremes.is_back_to_normal(alert):
        events += clear_alert(alert=alert, closed_as=Closure.NORMAL)
    return events


def _finding(extremes: Extremes, kind: Alert.Kind, rows: Sequence[CuffReading]) -> Finding:
    def excess(row: CuffReading) -> float:
        return extremes.excess(kind, row.as_reading()) or 0  # a limit may have been eased since

    worst = max(rows, key=lambda row: (excess(row), row.time))
    latest = max(rows, key=lambda row: (row.time, excess(row)))
    zone = extremes.patient.zone
    text = _in_words(worst, zone)
    if len(rows) > 1:
        text += f", the worst of {len(rows)} readings"
    if latest != worst:
        text += f"; the latest was {_in_words(latest, zone)}"
    ids = tuple(str(row.id) for row in rows)
    return Finding(kind, text, latest.time.astimezone(zone).date(), round(excess(worst), 1), ids)


def _in_words(row: CuffReading, zone: ZoneInfo) -> str:
    pulse = f", pulse {row.pulse:.4g}" if row.pulse else ""
    remarks = ", asleep" * bool(row.asleep) + ", withdrawn by the patient" * row.withdrawn
    time = row.time.astimezone(zone)
    return f"{row.systolic:.4g}/{row.diastolic:.4g} mmHg{pulse} ({time.day} {time:%b %Y, %H:%M}{remarks})"
