"""Gets a whole recording back out of the object store."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from server.core.errors import ObjectMissingError
from server.core.tenancy.scope import clinic_scope
from server.records.recordings import store
from server.records.recordings.models import Recording, RecordingPart
from server.records.recordings.scratch import scratch_folder


@contextmanager
def local_copy(recording: Recording) -> Iterator[Path]:
    """The recording as a temporary file. Trouble with the scratch disk is an outage, like the store's."""
    with store.reporting_outages(), scratch_folder(recording.id) as folder:
        path = folder / "recording"
        with path.open("wb") as file:
            for part in _parts(recording):
                store.copy_into(part.key, file)
        if path.stat().st_size != recording.size:
            raise ObjectMissingError(f"The store returned only a part of recording {recording.id}.")
        yield path


def original_blocks(recording: Recording, span: range) -> Iterator[bytes]:
    """These bytes of a whole recording. If its parts are joined meanwhile, it goes on in the new object."""
    parts = _parts(recording)
    try:
        for part in parts:
            within = range(max(span.start - part.offset, 0), min(span.stop - part.offset, part.size))
            for block in store.blocks_of(part.key, within):
                span = span[len(block) :]
                yield block
        if span:
            raise ObjectMissingError(f"Recording {recording.id} lacks some of its parts.")
    except ObjectMissingError:
        if len(_parts(recording)) == len(parts):
            raise
        yield from original_blocks(recording, span)


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def join_parts(recording: Recording, copy: Path) -> None:
    """Replaces the parts with one object, which is stored and committed before any of them is deleted."""
    parts = _parts(recording)
    if len(parts) < 2:
        return
    with copy.open("rb") as file:
        key = store.put(recording.key_prefix, file)
    with clinic_scope(recording.clinic_id):
        recording.parts.filter(offset__gt=0).delete()
        recording.parts.update(key=key, size=recording.size)
    for part in parts:
        store.discard(part.key)


def _parts(recording: Recording) -> list[RecordingPart]:
    with clinic_scope(recording.clinic_id):
        return list(recording.parts.order_by("offset"))
