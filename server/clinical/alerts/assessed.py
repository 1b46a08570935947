from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from algorithms.assessment.advice import LEAST_WEARABLE_NIGHTS
from algorithms.assessment.rules import Dipping, Flag
from algorithms.documents import AssessmentDocument
from server.clinical.alerts.models import Alert
from server.core.patients.models import Patient
from server.core.webhooks.models import EventType
from server.core.webhooks.outbox import Event
from server.records.period import DEFAULT_DAYS

ALL_CLEAR = (Flag.NO, Dipping.DIPPER, Dipping.EXTREME_DIPPER)
# A probability near its threshold crosses it back and forth. That is one finding, and so one alert.
SAME_FINDING_WITHIN = timedelta(days=DEFAULT_DAYS)


def follow_assessment(*, patient: Patient, assessment: AssessmentDocument, studies: int = 0) -> list[Event]:
    """Call inside the transaction that stores the assessment, and announce the events that it returns.

    `studies` counts the assessment's ambulatory nights.
    """
    dipping, hypertension = assessment["dipping"]["status"], assessment["nocturnal_hypertension"]["status"]
    statuses = {  # the status, and the one that raises the alert
        Alert.Kind.NOCTURNAL_HYPERTENSION: (hypertension, Flag.YES),
        Alert.Kind.RISER: (dipping, Dipping.RISER),
        Alert.Kind.NON_DIPPER: (dipping, Dipping.NON_DIPPER),
    }
    # An ambulatory study gives a status by itself, but is still a single night.
    enough_nights = assessment["nights_used"] >= LEAST_WEARABLE_NIGHTS or studies > 1
    current = _not_cleared(patient)
    events = []
    for kind, (status, flagged) in statuses.items():
        alert = current.get(kind)
        if status == flagged and enough_nights:
            events += _open(alert or Alert(clinic_id=patient.clinic_id, patient=patient, kind=kind))
        elif status != flagged and alert:
            events += _close(alert, status)
    return events


def _not_cleared(patient: Patient) -> dict[str, Alert]:
    recent = Q(closed_at=None) | Q(closed_at__gt=timezone.now() - SAME_FINDING_WITHIN)
    alerts = Alert.objects.filter(recent, patient=patient).exclude(closed_as__in=ALL_CLEAR)
    return {alert.kind: alert for alert in alerts.select_for_update().order_by("created_at")}


def _open(alert: Alert) -> list[Event]:
    if alert.closed_at is None and not alert._state.adding:
        return []
    alert.closed_at, alert.closed_as = None, ""
    alert.save()
    return [Event(EventType.ALERT_OPENED, alert)]


def _close(alert: Alert, status: str) -> list[Event]:
    was_open = alert.closed_at is None
    if was_open or status in ALL_CLEAR:
        alert.closed_at, alert.closed_as = alert.closed_at or timezone.now(), status
        alert.save()
    return [Event(EventType.ALERT_CLOSED, alert)] if was_open else []
