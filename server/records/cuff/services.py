from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any
from uuid import uuid5
from zoneinfo import ZoneInfo

from algorithms import readings
from algorithms.readers.cuff import read_cuff_file
from algorithms.readers.table import SkippedRow
from algorithms.readers.timestamps import DateOrder
from server.core.clocks import check_believable
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.records.consent.gate import refuse_if_withdrawn, require_consent
from server.records.cuff.alignment import align
from server.records.cuff.corrections import correct_reading
from server.records.cuff.models import AmbulatoryStudy, CuffReading, CuffReadingVersion
from server.records.signals import readings_added

ReadingKey = tuple[datetime, float, float]  # time, systolic, diastolic
MINUTE = timedelta(minutes=1)  # to which cuffs keep time


@dataclass(frozen=True)
class ImportReport:
    added: int
    duplicates: int
    skipped: Sequence[SkippedRow]
    warnings: Sequence[str]
    accepted: Sequence[readings.CuffReading] = field(default=(), compare=False)  # added, or duplicates


def add_readings(
    *, patient: Patient, new: Sequence[readings.CuffReading], study: AmbulatoryStudy | None = None
) -> list[bool]:
    """Stores the readings, and says of each whether it was new."""
    kind = CuffReading.Kind.AMBULATORY if study else CuffReading.Kind.HOME
    lock_patient(patient)  # two batches in different orders would otherwise deadlock on the unique key
    require_consent(patient.id)
    # A phone that sends a reading again as it was before its correction must not bring the slip back.
    versions = CuffReadingVersion.objects.filter(patient=patient, reading__kind=kind)
    corrected = set(versions.values_list("time", "systolic", "diastolic"))
    rows = [_row(patient, reading, kind, study) for reading in align(patient, new, kind).readings]
    known = CuffReading.objects.filter(patient=patient, kind=kind).values_list(
        "time", "systolic", "diastolic"
    )
    fresh = _not_among(rows, corrected | set(known))
    CuffReading.objects.bulk_create(fresh, ignore_conflicts=True, batch_size=1000)
    stored = set(CuffReading.objects.filter(id__in=[row.id for row in fresh]).values_list("id", flat=True))
    duplicates = [row for row in rows if row.id not in stored]
    _complete(patient, kind, "irregular_heartbeat", duplicates)
    if _complete(patient, kind, "asleep", duplicates) or stored:
        request_assessment(patient=patient)
    if stored:
        readings_added.send(CuffReading, patient=patient, readings=[row for row in fresh if row.id in stored])
    return [row.id in stored for row in rows]


def type_reading(
    *, patient: Patient, key: str, reading: readings.CuffReading, withdrawn: bool = False
) -> str:
    """Stores a reading that the patient typed, and says whether it was `added`, `updated` or a `duplicate`.

    Under the same key it is the same reading, whatever was put right. Under a new key it was typed on
    purpose, so unlike a batch that is sent again, it brings back a reading that the patient withdrew.
    """
    lock_patient(patient)
    row = _row(patient, reading, CuffReading.Kind.HOME, None)
    row.id = uuid5(patient.id, key)  # a key that the caller chose must not clash with another patient's
    own = CuffReading.objects.filter(patient=patient, kind=row.kind)
    values = {name: getattr(row, name) for name in ("systolic", "diastolic", "pulse", "irregular_heartbeat")}
    if stored := own.filter(id=row.id).first():
        if withdrawn:
            return _amend(stored, withdrawn=True)
        # A repeat must not undo what was done to the reading in the meantime.
        if stored.history.filter(time=row.time, **values).exists():
            return "duplicate"
        return _amend(stored, time=reading.time, **values)
    if withdrawn:
        return "duplicate"
    require_consent(patient.id)
    alike = own.filter(systolic=row.systolic, diastolic=row.diastolic).order_by("withdrawn")
    for twin in alike.filter(time__range=(row.time - MINUTE, row.time + MINUTE)):
        if not _not_among([row], {(twin.time, twin.systolic, twin.diastolic)}):
            given = {name: value for name, value in values.items() if value is not None or twin.withdrawn}
            return _amend(twin, withdrawn=False, **given)
    row.save(force_insert=True)
    request_assessment(patient=patient)
    readings_added.send(CuffReading, patient=patient, readings=[row])
    return "added"


def _amend(reading: CuffReading, **values: Any) -> str:
    version = reading.version
    correct_reading(reading=reading, changed_by=CuffReadingVersion.Author.PATIENT, **values)
    return "updated" if reading.version > version else "duplicate"


def import_cuff_file(
    *,
    patient: Patient,
    path: Path,
    filename: str,
    kind: CuffReading.Kind,
    timezone: ZoneInfo,
    date_order: DateOrder | None = None,
) -> ImportReport:
    refuse_if_withdrawn(patient.id)
    ambulatory = kind == CuffReading.Kind.AMBULATORY
    file = read_cuff_file(
        path, timezone=timezone, ambulatory=ambulatory, date_order=date_order, check_time=check_believable
    )
    lock_patient(patient)
    aligned = align(patient, [_with_zone(reading, timezone) for reading in file.readings], kind)
    study = _study_for(patient, aligned.readings, filename) if ambulatory else None
    added = sum(add_readings(patient=patient, new=aligned.readings, study=study))
    duplicates = file.duplicates + len(file.readings) - added
    return ImportReport(
        added, duplicates, file.skipped, (*file.warnings, *aligned.warnings), aligned.readings
    )


def _with_zone(reading: readings.CuffReading, zone: ZoneInfo) -> readings.CuffReading:
    """Names the zone that was assumed, so that the reading keeps it."""
    local = reading.time.astimezone(zone)
    named = reading.zone_assumed and local.utcoffset() == reading.time.utcoffset()
    return replace(reading, time=local) if named else reading


def _study_for(patient: Patient, new: Sequence[readings.CuffReading], filename: str) -> AmbulatoryStudy:
    """A file that overlaps a stored study is another export of that study."""
    span = [reading.time.astimezone(UTC) for reading in (new[0], new[-1])]
    overlapping = CuffReading.objects.filter(
        patient=patient, kind=CuffReading.Kind.AMBULATORY, time__range=span
    ).first()
    if overlapping and overlapping.study:
        return overlapping.study
    return AmbulatoryStudy.objects.create(clinic_id=patient.clinic_id, patient=patient, filename=filename)


def _not_among(rows: Sequence[CuffReading], known: set[ReadingKey]) -> list[CuffReading]:
    """A phone gives a reading's seconds, and the cuff's export of the same reading does not."""
    also_without_seconds = known | set(map(_without_seconds, known))

    def is_known(key: ReadingKey) -> bool:
        return key in also_without_seconds or _without_seconds(key) in known

    return [row for row in rows if not is_known((row.time, row.systolic, row.diastolic))]


def _complete(patient: Patient, kind: str, flag: str, duplicates: Sequence[CuffReading]) -> int:
    """A reading that was typed in learns from the cuff's export that it was flagged, or taken in sleep."""
    flagged = [row for row in duplicates if getattr(row, flag)]
    if not flagged:
        return 0
    times = [row.time for row in flagged]
    near = CuffReading.objects.filter(
        patient=patient, kind=kind, time__range=(min(times) - MINUTE, max(times) + MINUTE), **{flag: None}
    )
    others = set(_not_among(list(near), {(row.time, row.systolic, row.diastolic) for row in flagged}))
    same = near.filter(id__in=[row.id for row in near if row not in others])
    return same.update(updated_at=datetime.now(UTC), **{flag: True})


def _without_seconds(key: ReadingKey) -> ReadingKey:
    time, systolic, diastolic = key
    return time.replace(second=0, microsecond=0), systolic, diastolic


def _row(
    patient: Patient, reading: readings.CuffReading, kind: str, study: AmbulatoryStudy | None
) -> CuffReading:
    row = CuffReading(
        clinic_id=patient.clinic_id,
        patient=patient,
        kind=kind,
        study=study,
        systolic=reading.systolic,
        diastolic=reading.diastolic,
        pulse=reading.pulse,
        asleep=reading.asleep,
        zone_assumed=reading.zone_assumed,
        calibration=reading.calibration,
        irregular_heartbeat=reading.irregular_heartbeat,
    )
    row.set_time(reading.time, usual_zone=patient.zone)
    return row
