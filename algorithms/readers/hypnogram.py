"""Reads a sleep laboratory's scoring from a file of its own: EDF+ annotations or a table."""

from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import BinaryIO
from zoneinfo import ZoneInfo

from algorithms.errors import InputError
from algorithms.readers.edf import count_records
from algorithms.readers.edf_annotations import read_annotations
from algorithms.readers.edf_header import BDF_MAGIC, EDF_MAGIC, read_header
from algorithms.readers.hypnogram_table import read_hypnogram_table
from algorithms.readers.recording_start import PLACEHOLDER_DATES, resolve_start
from algorithms.readers.scored_runs import annotated_hypnogram
from algorithms.readers.stage_names import StageCodes
from algorithms.readers.timestamps import DateOrder
from algorithms.scoring import Hypnogram


def read_hypnogram(
    path: Path,
    *,
    timezone: ZoneInfo,
    recording_start: datetime | None = None,
    codes: StageCodes | None = None,
    date_order: DateOrder | None = None,
) -> Hypnogram:
    """`recording_start` dates a table that has only times of day. Whatever is doubtful is an InputError."""
    with path.open("rb") as file:
        if file.peek(len(EDF_MAGIC)).startswith((EDF_MAGIC, BDF_MAGIC)):
            hypnogram = _from_edf(file, path.stat().st_size, timezone, codes or {})
        else:
            hypnogram = read_hypnogram_table(path, timezone, recording_start, codes or {}, date_order)
    if not any(run.label for run in hypnogram.stages):
        raise InputError("it scores no sleep stage, such as 'Sleep stage W' or 'N2'")
    return hypnogram


def _from_edf(file: BinaryIO, size: int, timezone: ZoneInfo, codes: StageCodes) -> Hypnogram:
    header = read_header(file, needs_signals=False)
    if not any(signal.is_annotations and signal.samples for signal in header.signals):
        raise InputError("this EDF file has no annotations, and so no sleep stages")
    records, faults = count_records(header, size)
    hypnogram = annotated_hypnogram(read_annotations(file, header, records), codes)
    warnings = ("the file's size disagrees with its header, so stages may be missing",) if faults else ()
    if header.start is None or header.start.date() in PLACEHOLDER_DATES:
        undated = "the hypnogram has no real date, so its times count from the recording's start"
        return replace(hypnogram, warnings=(*warnings, undated))
    start, doubts = resolve_start(header.start, None, timezone)
    return replace(hypnogram, start=start, warnings=(*warnings, *doubts))
