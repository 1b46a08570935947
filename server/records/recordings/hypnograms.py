"""A sleep laboratory's scoring of a recording. It is kept apart from the windows, so it outlasts them."""

from pathlib import Path
from uuid import UUID
from zoneinfo import ZoneInfo

from django.db.models import Q, QuerySet

from algorithms import scoring
from algorithms.errors import InputError
from algorithms.readers.hypnogram import read_hypnogram
from algorithms.readers.stage_names import parse_stage_codes
from algorithms.readers.timestamps import DateOrder
from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.consent.gate import require_consent
from server.records.recordings.models import Extraction, Hypnogram, Recording
from server.records.recordings.original import sha256_of

SAME_START_S = 1.0  # an EDF header has whole seconds


def hypnogram_of(recording: Recording) -> Hypnogram | None:
    return _of_any_copy(recording).select_related("recording__duplicate_of").first()


def hypnograms_by_recording(patient: Patient) -> dict[UUID, Hypnogram]:
    """By the id of the copy that counts."""
    rows = Hypnogram.objects.filter(patient=patient).select_related("recording").order_by("created_at")
    return {row.recording.duplicate_of_id or row.recording_id: row for row in rows}


def attach_hypnogram(
    *,
    recording: Recording,
    path: Path,
    filename: str,
    author: str,
    timezone: ZoneInfo | None = None,
    stage_codes: str = "",
    date_order: DateOrder | None = None,
) -> tuple[Hypnogram, bool]:
    """Says too whether it replaced another. The file itself is not kept."""
    recording = recording.duplicate_of or recording
    stored = Extraction.objects.filter(recording=recording).first()
    if stored is None:
        raise ConflictError("The recording has not been read, so it cannot be scored yet.")
    extraction, zone, codes = stored.unpacked(), timezone or recording.zone, parse_stage_codes(stage_codes)
    try:
        read = read_hypnogram(
            path, timezone=zone, recording_start=extraction.start, codes=codes, date_order=date_order
        )
        # One that starts with the recording, on the device's clock too, follows any correction of that clock.
        shared = any(
            abs(read.offset_s(extraction) - error_s) < SAME_START_S
            for error_s in (0, recording.clock_error or 0)
        )
        placed = scoring.Hypnogram(read.stages, read.positions, None if shared else read.start)
        warnings = [*read.warnings, *scoring.check_fit(placed, [extraction], zone)]
    except InputError as error:
        raise InputError(f"{filename}: {error}") from error
    digest = sha256_of(path)
    lock_patient(recording.patient)
    require_consent(recording.patient_id)
    replaced, _ = _of_any_copy(recording).delete()
    hypnogram = Hypnogram.objects.create(
        clinic_id=recording.clinic_id,
        patient_id=recording.patient_id,
        recording=recording,
        filename=filename,
        sha256=digest,
        attached_by=author,
        start=placed.start,
        stages=placed.stages,
        positions=placed.positions,
        warnings=warnings,
    )
    _changed(recording)
    return hypnogram, bool(replaced)


def remove_hypnogram(*, recording: Recording) -> bool:
    """Whether there was one."""
    lock_patient(recording.patient)
    removed, _ = _of_any_copy(recording).delete()
    if removed:
        _changed(recording.duplicate_of or recording)
    return bool(removed)


def _of_any_copy(recording: Recording) -> QuerySet[Hypnogram]:
    """A file that is sent again with a correction becomes the copy that counts, and keeps its scoring."""
    counted = recording.duplicate_of_id or recording.id
    return Hypnogram.objects.filter(Q(recording=counted) | Q(recording__duplicate_of=counted))


def _changed(recording: Recording) -> None:
    recording.save(update_fields=["updated_at"])
    request_assessment(patient=recording.patient)
