"""Takes a recording's bytes as they arrive. Nothing is kept on this host, so any web process can go on."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from typing import IO

from django.utils import timezone as clock

from algorithms.kinds import Purpose
from server.access.credentials.models import Device
from server.access.credentials.services import record_sync
from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_job, schedule_job
from server.core.jobs.models import Job
from server.core.shared_connections import without_connection
from server.core.tenancy.scope import patient_scope
from server.records.consent.gate import ConsentWithdrawnError, refuse_if_withdrawn, require_consent
from server.records.recordings import store
from server.records.recordings.models import Recording, RecordingPart

MAX_RECORDING_BYTES = 8 * 2**30  # 72 h of the largest device is 6.7 GB
PART_BYTES = 4 * 2**20  # what one request holds in memory, and its thread keeps afterwards
UPLOAD_LIFETIME = timedelta(days=7)  # from the last stored byte: outlasts a week away from Wi-Fi


class UploadGoneError(Exception):
    """The upload expired or was terminated."""


def begin_upload(
    *,
    device: Device,
    filename: str,
    size: int,
    purpose: Purpose = Purpose.NIGHT,
    timezone: str = "",
    start: datetime | None = None,
    clock_error: float | None = None,
    sha256: str = "",
    channels: Mapping[str, str] | None = None,
    upload_metadata: str = "",
) -> Recording:
    require_consent(device.patient_id)
    recording = Recording(
        clinic_id=device.clinic_id,
        patient=device.patient,
        device=device,
        filename=filename,
        size=size,
        purpose=purpose,
        timezone=timezone or device.patient.timezone,
        clock_error=clock_error,
        stated_sha256=sha256.lower(),
        channels=dict(channels or {}),
        upload_metadata=upload_metadata,
    )
    if start is not None:
        recording.stated_start = start if start.tzinfo else start.replace(tzinfo=recording.zone)
    _save_progress(recording)
    due = clock.now() + UPLOAD_LIFETIME
    schedule_job(kind=Job.Kind.TIDY, patient=recording.patient, subject_id=recording.id, due=due)
    return recording


def append(*, recording: Recording, offset: int, blocks: Iterable[bytes], whole: bool = False) -> None:
    """Stores the blocks from `offset` on, and brings `recording` up to date.

    Call it outside any transaction: parts are committed as they arrive, so a broken request keeps them.
    With `whole` they are committed together at the end, so an error from `blocks` keeps none.
    """
    expect_consent(recording)
    _expect_offset(recording, offset)
    parts = _stored_parts(recording, blocks)
    if not whole:
        for part in parts:
            _commit(recording, [part])
    elif held := _all_or_none(parts):
        _commit(recording, held)


def terminate(*, recording: Recording) -> None:
    """Ends an upload. An unfinished one is deleted; a finished one only stops answering, and is kept."""
    with patient_scope(recording.clinic_id, recording.patient_id):
        current = _locked(recording)
        if current.status == Recording.Status.UPLOADING:
            request_job(kind=Job.Kind.TIDY, patient=current.patient, subject_id=current.id)
            current.delete()
        else:
            current.expires_at = clock.now()
            current.save(update_fields=["expires_at"])


def expect_open(recording: Recording) -> None:
    if recording.upload_expired:
        raise UploadGoneError


def expect_consent(recording: Recording) -> None:
    """A finished upload goes on answering, so that a phone can learn that it arrived."""
    if recording.status == Recording.Status.UPLOADING:
        with patient_scope(recording.clinic_id, recording.patient_id):
            refuse_if_withdrawn(recording.patient_id)


def _stored_parts(recording: Recording, blocks: Iterable[bytes]) -> Iterator[RecordingPart]:
    """Rows that are not saved yet, for objects that are."""
    offset, remaining = recording.received, iter(blocks)
    size = PART_BYTES
    while size >= PART_BYTES:  # a shorter part is the last
        with without_connection(), io.BytesIO() as content:
            if not (size := _fill(content, remaining)):
                return
            key = store.put(recording.key_prefix, content)
        yield RecordingPart(
            clinic_id=recording.clinic_id,
            patient_id=recording.patient_id,
            recording_id=recording.id,
            offset=offset,
            size=size,
            key=key,
        )
        offset += size


def _fill(part: IO[bytes], blocks: Iterator[bytes]) -> int:
    for block in blocks:
        part.write(block)
        if part.tell() >= PART_BYTES:
            break
    return part.tell()


def _all_or_none(parts: Iterable[RecordingPart]) -> list[RecordingPart]:
    held = []
    try:
        for part in parts:
            held.append(part)
    except Exception:
        _discard(held)
        raise
    return held


def _commit(recording: Recording, parts: Sequence[RecordingPart]) -> None:
    """The row lock decides between racing requests; the loser's objects are never named by a row."""
    try:
        with patient_scope(recording.clinic_id, recording.patient_id):
            require_consent(recording.patient_id)
            current = _locked(recording)
            _expect_offset(current, parts[0].offset)
            RecordingPart.objects.bulk_create(parts)
            current.received += sum(part.size for part in parts)
            _save_progress(current)
            record_sync(device_id=current.device_id)
    except (ConflictError, ConsentWithdrawnError, UploadGoneError):
        _discard(parts)  # not after any other error, when the commit may have gone through
        raise
    recording.received, recording.expires_at = current.received, current.expires_at


def _discard(parts: Iterable[RecordingPart]) -> None:
    for part in parts:
        store.discard(part.key)


def _locked(recording: Recording) -> Recording:
    current = Recording.objects.select_for_update(no_key=True).filter(id=recording.id).first()
    if current is None:
        raise UploadGoneError
    expect_open(current)
    return current


def _expect_offset(recording: Recording, offset: int) -> None:
    if offset != recording.received:
        raise ConflictError(f"The upload is at offset {recording.received}, not {offset}.")


def _save_progress(recording: Recording) -> None:
    if recording.received == recording.size:
        recording.status = Recording.Status.QUEUED
        recording.arrived_at, recording.expires_at = clock.now(), None
        request_job(kind=Job.Kind.EXTRACT, patient=recording.patient, subject_id=recording.id)
    else:
        recording.expires_at = clock.now() + UPLOAD_LIFETIME
    recording.save()
