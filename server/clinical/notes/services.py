from datetime import datetime, timedelta

from django.utils import timezone

from algorithms.errors import InputError
from server.clinical.alerts.models import Alert
from server.clinical.notes.models import Note
from server.core.errors import ConflictError
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient

CLOCK_SKEW = timedelta(minutes=5)
SENT_TWICE_WITHIN = timedelta(minutes=1)


def add_note(
    *,
    patient: Patient,
    text: str,
    author: str,
    kind: str = Note.Kind.NOTE,
    time: datetime | None = None,
    alert: Alert | None = None,
) -> Note:
    """`time` defaults to now. The same note, sent twice, is stored once."""
    now = timezone.now()
    if time and time > now + CLOCK_SKEW:
        raise InputError("That time is in the future. Give the time at which it happened.")
    lock_patient(patient)
    said = {"patient": patient, "alert": alert, "kind": kind, "text": text, "author": author}
    same = Note.objects.filter(**said, retracted_at=None)
    same = same.filter(time=time) if time else same.filter(time__gte=now - SENT_TWICE_WITHIN)
    return same.first() or Note.objects.create(clinic_id=patient.clinic_id, time=time or now, **said)


def retract_note(*, note: Note, reason: str, author: str) -> Note:
    """Marks it as entered in error. The same request again changes nothing."""
    note = Note.objects.select_for_update().get(id=note.id)
    if note.retracted_at is None:
        note.retracted_at, note.retracted_by, note.retraction_reason = timezone.now(), author, reason
        note.save()
    elif (note.retracted_by, note.retraction_reason) != (author, reason):
        raise ConflictError(f"{note.retracted_by} has already retracted this note.")
    return note
