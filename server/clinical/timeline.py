"""A patient's notes, alerts, medication changes and diary as one list, newest first."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from enum import StrEnum
from typing import Any, NamedTuple
from uuid import UUID

from django.db.models import Q, QuerySet

from server.clinical.alerts.models import AlertEvent
from server.clinical.notes.models import Note
from server.core.cursors import decrypt_cursor, encrypt_cursor
from server.core.patients.models import Patient
from server.records.diary.models import DiaryEntry
from server.records.medication.models import MedicationChange


class EntryType(StrEnum):
    NOTE = "note"
    ALERT_EVENT = "alert-event"
    MEDICATION_CHANGE = "medication-change"
    DIARY_ENTRY = "diary-entry"


class Position(NamedTuple):
    time: datetime
    created_at: datetime
    id: UUID


@dataclass(frozen=True)
class Entry:
    type: EntryType
    time: datetime
    row: Note | AlertEvent | MedicationChange | DiaryEntry

    @property
    def position(self) -> Position:
        return Position(self.time, self.row.created_at, self.row.id)


@dataclass(frozen=True)
class Page:
    entries: list[Entry]
    cursor: str | None  # for the older ones


def timeline(
    patient: Patient,
    *,
    limit: int,
    types: Collection[str] = tuple(EntryType),
    alert: UUID | None = None,
    cursor: str | None = None,
) -> Page:
    """One query for each type. With `alert`, only what happened to that alert, and its notes."""
    purpose, before = f"timeline {patient.id}", None
    if cursor:
        when, created_at, id = decrypt_cursor(cursor, purpose=purpose)
        before = Position(datetime.fromisoformat(when), datetime.fromisoformat(created_at), UUID(id))
    found = [*_timed(patient, types, alert, before, limit + 1)]
    found += [] if alert else _dated(patient, types, before, limit + 1)
    found.sort(key=lambda entry: entry.position, reverse=True)
    if len(found) <= limit:
        return Page(found, None)
    last = found[limit - 1].position
    return Page(found[:limit], encrypt_cursor([str(part) for part in last], purpose=purpose))


def _timed(
    patient: Patient, types: Collection[str], alert: UUID | None, before: Position | None, count: int
) -> Iterator[Entry]:
    sources: list[tuple[EntryType, QuerySet[Any], str]] = [
        (EntryType.NOTE, Note.objects.all(), "time"),
        (EntryType.ALERT_EVENT, AlertEvent.objects.all(), "created_at"),
    ]
    for type, rows, column in sources:
        if type in types:
            rows = rows.filter(Q(alert=alert) if alert else Q(), _older(column, before), patient=patient)
            newest = rows.select_related("alert").order_by(f"-{column}", "-created_at", "-id")[:count]
            yield from (Entry(type, getattr(row, column), row) for row in newest)


def _older(column: str, before: Position | None) -> Q:
    if not before:
        return Q()
    written_earlier = Q(created_at__lt=before.created_at) | Q(created_at=before.created_at, id__lt=before.id)
    return Q(**{f"{column}__lt": before.time}) | (Q(**{column: before.time}) & written_earlier)


def _dated(patient: Patient, types: Collection[str], before: Position | None, count: int) -> Iterator[Entry]:
    """These have a day and no time, so the cursor's own day is loaded whole, and sifted here."""
    days = Q(patient=patient, date__lte=before.time.astimezone(patient.zone).date() if before else date.max)
    sources: list[tuple[EntryType, QuerySet[Any]]] = [
        (EntryType.MEDICATION_CHANGE, MedicationChange.objects.filter(days)),  # a patient has few
        (EntryType.DIARY_ENTRY, DiaryEntry.objects.filter(days).order_by("-date")[: count + 1]),
    ]
    for type, rows in sources:
        for row in rows if type in types else ():
            entry = Entry(type, _within_day(row.created_at, row.date, patient), row)
            if not before or entry.position < before:
                yield entry


def _within_day(written_at: datetime, day: date, patient: Patient) -> datetime:
    """What was written on its own day keeps its place among that day's notes."""
    start, end = (datetime.combine(day, clock, patient.zone) for clock in (time.min, time(23, 59, 59)))
    return min(max(written_at, start), end).astimezone(UTC)
