"""Lets any page of a patient show their timeline."""

from django import template

from server.clinical.alerts.models import Alert, AlertEvent
from server.clinical.notes.models import Note
from server.clinical.timeline import Entry, EntryType, timeline
from server.core.patients.models import Patient
from server.portal.timeline.diary import diary_answers
from server.portal.timeline.forms import EntryForm

LATEST = 3

register = template.Library()
register.simple_tag(diary_answers)


@register.simple_tag
def latest_entries(patient: Patient) -> list[Entry]:
    """Without the diary, whose nightly entries would bury last week's call."""
    return timeline(patient, limit=LATEST, types=set(EntryType) - {EntryType.DIARY_ENTRY}).entries


@register.simple_tag
def blank_note_form(patient: Patient) -> EntryForm:
    return EntryForm(zone=patient.zone)


@register.simple_tag
def with_newest_notes(patient: Patient, alerts: list[Alert]) -> list[tuple[Alert, Note | None]]:
    """The most pressing first, and those that are put off last."""
    notes = Note.objects.filter(patient=patient, alert__isnull=False, retracted_at=None)
    newest = {one.alert_id: one for one in notes.order_by("alert", "-time", "-created_at").distinct("alert")}
    for alert in alerts:
        alert.patient = patient  # or each would load it for its time zone
    ranked = sorted(alerts, key=lambda alert: (alert.is_put_off, alert.rank))
    return [(alert, newest.get(alert.id)) for alert in ranked]


@register.simple_tag
def put_off_event(alert: Alert) -> AlertEvent | None:
    return alert.events.filter(action=AlertEvent.Action.PUT_OFF).order_by("created_at").last()
