"""Keeps each recording's `purpose` at what it is: the clinic's word, or else what its readings show."""

from datetime import UTC, datetime
from functools import reduce
from operator import or_
from typing import Any

from django.db.models import F, Q
from django.utils.timezone import now

from algorithms.calibration.purposes import Labelled, recognise
from algorithms.calibration.wear import MINUTE_S
from algorithms.kinds import Purpose
from algorithms.readings import CuffReading
from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.cuff import models as cuff
from server.records.recordings.models import Recording
from server.records.signals import calibrations_changed


def relabel(*, recording: Recording, purpose: Purpose, author: str) -> None:
    """The label is that of the file, so its copies take it too."""
    patient = recording.patient
    lock_patient(patient)
    recording.refresh_from_db()
    if not recording.extractions.exists():
        raise ConflictError("Only a recording that has been read can be relabelled.")
    if recording.labelled_by and recording.purpose == purpose:
        return
    for copy in _copies(recording):
        copy.labelled_by = author
        _set_purpose(copy, purpose)
    recognise_purposes(patient=patient)  # of its neighbours
    request_assessment(patient=patient)
    calibrations_changed.send(Recording, patient=patient)
    recording.refresh_from_db()


def inherit_label(recording: Recording) -> None:
    """For a file that is sent again."""
    if labelled := next((copy for copy in _copies(recording) if copy.labelled_by), None):
        recording.labelled_by = labelled.labelled_by
        _set_purpose(recording, Purpose(labelled.purpose))


def recognise_purposes(*, patient: Patient, **_: Any) -> None:
    """Follows every new recording and reading, since any of them may be the one that settles it."""
    if not _misnamed(patient):
        return
    lock_patient(patient)  # only now, so that an assessment seldom keeps an upload waiting
    for recording, purpose in _misnamed(patient).items():
        _set_purpose(recording, purpose)
    calibrations_changed.send(Recording, patient=patient)


def _copies(recording: Recording) -> list[Recording]:
    same_bytes = Recording.objects.filter(patient_id=recording.patient_id, sha256=recording.sha256)
    return list(same_bytes.filter(extractions__isnull=False))


def _set_purpose(recording: Recording, purpose: Purpose) -> None:
    recording.sent_purpose, recording.purpose = recording.sent_as, purpose
    Recording.objects.filter(id=recording.id).update(
        purpose=purpose, sent_purpose=recording.sent_as, labelled_by=recording.labelled_by, updated_at=now()
    )


def _misnamed(patient: Patient) -> dict[Recording, Purpose]:
    rows = list(
        Recording.objects.filter(patient=patient, extractions__isnull=False)
        .annotate(start=F("extractions__start"), seconds=F("extractions__seconds"))
        .only("patient", "purpose", "sent_purpose", "labelled_by", "duplicate_of")
    )
    counted = {
        row.id: Labelled(
            start_s=row.start.timestamp(),
            end_s=row.start.timestamp() + row.seconds,
            purpose=Purpose(row.purpose if row.labelled_by else row.sent_as),
            confirmed=bool(row.labelled_by),
        )
        for row in rows
        if not row.duplicate_of_id
    }
    labelled = list(counted.values())
    found = dict(zip(counted, recognise(labelled, _readings_during(patient, labelled)), strict=True))
    purposes = ((row, found.get(row.duplicate_of_id or row.id)) for row in rows)
    return {row: purpose for row, purpose in purposes if purpose and purpose != row.purpose}


def _readings_during(patient: Patient, recordings: list[Labelled]) -> list[CuffReading]:
    spans = [
        Q(time__range=[datetime.fromtimestamp(s, UTC) for s in (it.start_s - MINUTE_S, it.end_s + MINUTE_S)])
        for it in recordings
        if it.may_be_calibration
    ]
    if not spans:
        return []
    rows = cuff.CuffReading.objects.filter(patient=patient, kind=cuff.CuffReading.Kind.HOME, withdrawn=False)
    return [row.as_reading() for row in rows.filter(reduce(or_, spans))]
