"""Each recording's original and windows, and a list that says what became of every original."""

import json
import re
from collections.abc import Generator, Iterator
from itertools import chain
from pathlib import PurePosixPath

from server.core.errors import ObjectMissingError
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.documents.downloads.tables import windows_csv
from server.privacy.takeout.archive import Member
from server.records.recordings.models import Recording
from server.records.recordings.original import original_blocks

LONGEST_NAME = 100


def recording_members(patient: Patient) -> Iterator[Member]:
    recordings = Recording.objects.filter(patient=patient).order_by("created_at", "id")
    with clinic_scope(patient.clinic_id):
        ids = list(recordings.values_list("id", flat=True))
    listed = []
    for id in ids:
        with clinic_scope(patient.clinic_id):  # only now, since those before it may have taken hours
            recording = recordings.filter(id=id).first()
            extracted = recording is not None and recording.extractions.exists()
        if recording is None:  # an unfinished upload that its phone has ended
            continue
        state, path = yield from _original(recording)
        listed.append({"id": str(id), "filename": recording.filename, "original": state, "path": path})
        if extracted:
            yield f"windows/{_label(recording)}.csv", windows_csv(recording)
    yield "recordings.json", [json.dumps(listed, ensure_ascii=False, indent=2).encode()]


def _original(recording: Recording) -> Generator[Member, None, tuple[str, str | None]]:
    """Yields the file if it is kept, and returns its state and path."""
    failed, whole = recording.status == Recording.Status.FAILED, recording.received == recording.size
    if recording.original_deleted_at:
        return "expired", None
    if failed and not whole:
        return "abandoned", None
    blocks = original_blocks(recording, range(recording.received))
    try:
        first = next(blocks, b"")
    except ObjectMissingError:
        if failed:  # perhaps for this very reason, which must not block every export
            return "missing", None
        raise
    path = f"originals/{_label(recording)}/{_safe(recording.filename)}{'' if whole else '.partial'}"
    yield path, chain([first], blocks)
    return "whole" if whole else "partial", path


def _label(recording: Recording) -> str:
    return f"{recording.created_at:%Y-%m-%d}-{recording.id}"


def _safe(filename: str) -> str:
    """A name that every file system takes, and that leads out of no folder."""
    name = re.sub(r"[^A-Za-z0-9._-]", "_", PurePosixPath(filename.replace("\\", "/")).name)
    name = name[-LONGEST_NAME:].strip(".-") or "recording"
    is_a_windows_device = re.fullmatch(r"(?i)con|prn|aux|nul|(com|lpt)\d", name.partition(".")[0])
    return f"_{name}" if is_a_windows_device else name
