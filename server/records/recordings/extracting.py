"""What a first extraction and a later one share."""

from pathlib import Path
from typing import Any

from algorithms import versions, windows
from algorithms.extraction import extract
from algorithms.kinds import DeviceKind
from server.records.recordings.columns import pack_columns
from server.records.recordings.models import Recording
from server.records.recordings.true_start import with_true_start


def read_windows(recording: Recording, copy: Path) -> windows.Extraction:
    extraction = extract(
        copy,
        device=DeviceKind(recording.device.kind),
        timezone=recording.zone,
        start=recording.stated_start,
        channels=recording.channels,
    )
    return with_true_start(extraction, recording)


def as_stored(extraction: windows.Extraction) -> dict[str, Any]:
    """The fields of its row."""
    return {
        "algorithm_version": versions.EXTRACTION_VERSION,
        "device_kind": extraction.device,
        "start": extraction.start,
        "seconds": extraction.seconds,
        "warnings": [warning.replace("\0", "") for warning in extraction.warnings],
        "columns": pack_columns(extraction.windows),
    }
