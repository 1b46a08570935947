"""Nights that a clinician has set aside. The results follow with the next assessment."""

from collections.abc import Sequence
from datetime import date, datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from algorithms.assessment import night as analysed
from server.clinical.results.models import Night, NightExclusion
from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.recordings.models import Extraction

NightKey = tuple[date, str]  # date and source


def exclude_night(*, night: Night, reason: str, author: str) -> NightExclusion:
    """The first reason stands, so that one clinician's is never lost to another's."""
    lock_patient(night.patient)
    if standing := _standing(night).first():
        if (standing.excluded_by, standing.reason) != (author, reason):
            raise ConflictError(f"{standing.excluded_by} has already excluded this night.")
        return standing
    request_assessment(patient=night.patient)
    return NightExclusion.objects.create(
        clinic_id=night.clinic_id,
        patient=night.patient,
        date=night.date,
        source=night.source,
        reason=reason,
        excluded_by=author,
    )


def restore_night(*, night: Night, author: str) -> None:
    """Does nothing to a night that is not excluded."""
    lock_patient(night.patient)
    if _standing(night).update(restored_at=timezone.now(), restored_by=author):
        request_assessment(patient=night.patient)


def standing_exclusions(patient: Patient) -> dict[NightKey, NightExclusion]:
    """By the night's date and source."""
    standing = NightExclusion.objects.filter(patient=patient, restored_at=None)
    return {(exclusion.date, exclusion.source): exclusion for exclusion in standing}


def excluded_among(patient: Patient, nights: Sequence[analysed.Night]) -> dict[NightKey, NightKey]:
    """From each standing exclusion to its night among these, which are about to replace the stored ones.

    A night's date changes with a corrected clock or zone, a diary, or another algorithm.
    """
    keys = {key: key for key in standing_exclusions(patient)}
    stored = Night.objects.filter(patient=patient, date__in=[day for day, _ in keys])
    for day, source, inputs, span in stored.values_list("date", "source", "state__input_keys", "state__span"):
        if (day, source) in keys and inputs:
            alike = [night for night in nights if night.source == source]
            if source != analysed.Source.WEARABLE:
                dates = [night.date for night in alike if set(inputs) & set(night.input_keys)]
            else:
                dates = _dates_worn(alike, inputs, span or {})
            if dates and day not in dates:
                keys[day, source] = dates[0], source
    return keys


def move_exclusions(patient: Patient, nights: Sequence[analysed.Night]) -> None:
    """Call it in the transaction that stores these nights, before its other writes."""
    moves = excluded_among(patient, nights)
    if all(old == new for old, new in moves.items()):
        return
    lock_patient(patient)
    standing = standing_exclusions(patient)
    moving = [(row, moves[key]) for key, row in standing.items() if moves.get(key, key) != key]
    taken = {key for key in standing if moves.get(key, key) == key}
    # All are lifted first, as one may move to the date that another leaves. Where two meet, one stays lifted.
    rows = NightExclusion.objects.filter(id__in=[row.id for row, _ in moving])
    rows.update(restored_at=timezone.now(), restored_by="Nightpulse")
    for row, key in moving:
        if key not in taken:
            rows.filter(id=row.id).update(date=key[0], restored_at=None, restored_by="")
            taken.add(key)


def _dates_worn(nights: Sequence[analysed.Night], recordings: list[str], span: dict[str, str]) -> list[date]:
    """Of the nights that hold the middle of a stored sleep, wherever a correction moved its recordings."""
    if not {"start", "end"} <= span.keys():
        return []
    start = datetime.fromisoformat(span.get("asleep_at", span["start"]))
    end = datetime.fromisoformat(span.get("awake_at", span["end"]))
    starts = Extraction.objects.filter(recording__in=recordings).values_list(
        "start", "recording__duplicate_of__extractions__start"
    )
    shifts = {corrected - first if corrected else timedelta() for first, corrected in starts}
    middles = [start + (end - start) / 2 + shift for shift in shifts]
    return [
        night.date
        for night in nights
        if night.span.start and night.span.end
        if any(night.span.start <= middle <= night.span.end for middle in middles)
    ]


def _standing(night: Night) -> QuerySet[NightExclusion]:
    return NightExclusion.objects.filter(
        patient_id=night.patient_id, date=night.date, source=night.source, restored_at=None
    )
