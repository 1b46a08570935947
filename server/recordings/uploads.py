"""Takes a recording's bytes as they arrive. Nothing is kept on this host, so any web process can go on."""

import io
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime

from algorithms.kinds import Purpose
from server.credentials.models import Device
from server.errors import ConflictError
from server.jobs.dispatch import request_job
from server.jobs.models import Job
from server.recordings import store
from server.recordings.models import Recording, RecordingPart
from server.tenancy.scope import patient_scope

MAX_RECORDING_BYTES = 8 * 2**30  # 72 h of the largest device is 6.7 GB
PART_BYTES = 8 * 2**20  # what one request holds in memory


def begin_upload(
    *,
    device: Device,
    filename: str,
    size: int,
    purpose: Purpose = Purpose.NIGHT,
    timezone: str = "",
    start: datetime | None = None,
    sha256: str = "",
    channels: Mapping[str, str] | None = None,
    upload_metadata: str = "",
) -> Recording:
    recording = Recording(
        clinic_id=device.clinic_id,
        patient=device.patient,
        device=device,
        filename=filename,
        size=size,
        purpose=purpose,
        timezone=timezone or device.patient.timezone,
        stated_sha256=sha256.lower(),
        channels=dict(channels or {}),
        upload_metadata=upload_metadata,
    )
    if start is not None:
        recording.stated_start = start if start.tzinfo else start.replace(tzinfo=recording.zone)
    _save_progress(recording)
    return recording


def append(*, recording: Recording, offset: int, blocks: Iterable[bytes]) -> int:
    """Stores the blocks from `offset` on, and returns the new offset.

    Call it outside any transaction: parts are committed as they arrive, so a broken request keeps them.
    """
    _expect_offset(recording, offset)
    for part in _gather(blocks):
        size = part.tell()
        key = store.put(recording.key_prefix, part)
        try:
            _commit_part(recording, offset=offset, size=size, key=key)
        except ConflictError:
            store.discard(key)
            raise
        offset += size
    return offset


def _gather(blocks: Iterable[bytes]) -> Iterator[io.BytesIO]:
    part = io.BytesIO()
    for block in blocks:
        part.write(block)
        if part.tell() >= PART_BYTES:
            yield part
            part = io.BytesIO()
    if part.tell():
        yield part


def _commit_part(recording: Recording, *, offset: int, size: int, key: str) -> None:
    """The row lock decides between racing requests; the loser's object is never named by a row."""
    with patient_scope(recording.clinic_id, recording.patient_id):
        current = Recording.objects.select_for_update(no_key=True).get(id=recording.id)
        _expect_offset(current, offset)
        RecordingPart.objects.create(
            clinic_id=current.clinic_id,
            patient_id=current.patient_id,
            recording=current,
            offset=offset,
            size=size,
            key=key,
        )
        current.received += size
        _save_progress(current)


def _expect_offset(recording: Recording, offset: int) -> None:
    if offset != recording.received:
        raise ConflictError(f"The upload is at offset {recording.received}, not {offset}.")


def _save_progress(recording: Recording) -> None:
    if recording.received == recording.size:
        recording.status = Recording.Status.QUEUED
        request_job(kind=Job.Kind.EXTRACT, patient=recording.patient, subject_id=recording.id)
    recording.save()
