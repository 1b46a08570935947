"""Reads the files named on the command line into a patient's evidence."""

import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms.commands.wording import counted
from algorithms.errors import InputError
from algorithms.evidence import Recording
from algorithms.extraction import extract
from algorithms.kinds import DeviceKind, Purpose
from algorithms.readers.cuff import has_sleep_marks, read_cuff_file
from algorithms.readers.diary import read_diary
from algorithms.readers.hypnogram import read_hypnogram
from algorithms.readers.stage_names import StageCodes
from algorithms.readers.table import SkippedRow
from algorithms.readers.timestamps import DateOrder
from algorithms.readings import AmbulatoryStudy, CuffReading, SleepPeriod
from algorithms.scoring import check_fit, with_hypnogram

SKIPPED_ROWS_SHOWN = 20


@dataclass(frozen=True)
class PatientReader:
    """Every InputError begins with the file's name. What is passed over is reported on standard error."""

    timezone: ZoneInfo
    start: datetime | None
    channels: Mapping[str, str]
    needs_start: bool  # whether anything has to be aligned with the recordings
    date_order: DateOrder | None = None

    def recording(self, path: Path, device: DeviceKind, purpose: Purpose) -> Recording:
        with naming(path):
            extraction = extract(
                path,
                device=device,
                timezone=self.timezone,
                start=self.start,
                channels=self.channels,
                needs_start=self.needs_start,
                date_order=self.date_order,
            )
        return Recording(str(path), extraction, self.timezone, purpose)

    def scored(
        self, recordings: Sequence[Recording], paths: Sequence[Path], codes: StageCodes
    ) -> tuple[Recording, ...]:
        """A hypnogram with dates scores the nights that it overlaps. Others pair with them in order."""
        nights = [recording for recording in recordings if recording.purpose == Purpose.NIGHT]
        scored: dict[Recording, Recording] = {}
        for index, path in enumerate(paths):
            own = [nights[index]] if len(paths) == len(nights) or (len(nights), index) == (1, 0) else []
            with naming(path):
                hypnogram = read_hypnogram(
                    path,
                    timezone=self.timezone,
                    recording_start=own[0].extraction.start if own else None,
                    codes=codes,
                    date_order=self.date_order,
                )
                if not (candidates := nights if hypnogram.start else own):
                    raise InputError(
                        "it has no dates, so give one hypnogram for each recording, in their order"
                    )
                misfits = check_fit(hypnogram, [night.extraction for night in candidates], self.timezone)
                for night in (night for night in candidates if hypnogram.covers(night.extraction)):
                    if night in scored:
                        raise InputError(f"another hypnogram already scores {night.key}")
                    scored[night] = replace(night, extraction=with_hypnogram(night.extraction, hypnogram))
            for note in (*hypnogram.warnings, *misfits):
                print(f"{path}: {note}", file=sys.stderr)
        return tuple(scored.get(recording, recording) for recording in recordings)

    def home_readings(self, paths: Sequence[Path]) -> tuple[CuffReading, ...]:
        return merged(
            [
                reading
                for path in paths
                for reading in _readings(path, self.timezone, self.date_order, ambulatory=False)
            ]
        )

    def ambulatory_studies(self, paths: Sequence[Path]) -> tuple[AmbulatoryStudy, ...]:
        """Files that overlap in time are exports of one study."""
        files = [
            AmbulatoryStudy(str(path), _readings(path, self.timezone, self.date_order, ambulatory=True))
            for path in paths
        ]
        studies: list[AmbulatoryStudy] = []
        for file in sorted(files, key=lambda file: file.readings[0].time):
            if studies and file.readings[0].time <= studies[-1].readings[-1].time:
                studies[-1] = AmbulatoryStudy(studies[-1].key, merged(studies[-1].readings + file.readings))
            else:
                studies.append(file)
        return tuple(studies)

    def diary(self, path: Path) -> tuple[SleepPeriod, ...]:
        with naming(path):
            return read_diary(path, timezone=self.timezone, date_order=self.date_order)


def read_reference(
    path: Path, timezone: ZoneInfo, date_order: DateOrder | None = None
) -> tuple[CuffReading, ...]:
    """An ambulatory file if any row is marked asleep or awake, and otherwise a plain cuff file."""
    with naming(path):
        ambulatory = has_sleep_marks(path)
    return _readings(path, timezone, date_order, ambulatory=ambulatory)


def _readings(
    path: Path, timezone: ZoneInfo, date_order: DateOrder | None, *, ambulatory: bool
) -> tuple[CuffReading, ...]:
    with naming(path):
        file = read_cuff_file(path, timezone=timezone, ambulatory=ambulatory, date_order=date_order)
    notes = [f"skipped {row}" for row in _worth_showing(file.skipped)]
    if len(file.skipped) > SKIPPED_ROWS_SHOWN:
        notes.append(f"skipped {counted(len(file.skipped) - SKIPPED_ROWS_SHOWN, 'more row')}")
    if file.duplicates:
        notes.append(f"merged {counted(file.duplicates, 'duplicate row')}")
    for note in (*notes, *file.warnings):
        print(f"{path}: {note}", file=sys.stderr)
    return file.readings


def _worth_showing(skipped: Sequence[SkippedRow]) -> list[SkippedRow]:
    """Each reason's first row goes ahead, or hundreds of pulse-only rows would hide a real fault."""
    firsts = {row.reason: row for row in reversed(skipped)}
    chosen = sorted(skipped, key=lambda row: firsts[row.reason] is not row)[:SKIPPED_ROWS_SHOWN]
    return sorted(chosen, key=lambda row: row.line)


def merged(readings: Sequence[CuffReading]) -> tuple[CuffReading, ...]:
    """Oldest first, each once."""
    return tuple(sorted(dict.fromkeys(readings), key=lambda reading: reading.time))


@contextmanager
def naming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    except OSError as error:
        raise InputError(f"{path}: the file cannot be read: {error.strerror}") from error
