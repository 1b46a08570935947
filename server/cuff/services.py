from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

from algorithms import readings
from algorithms.readers.cuff import read_cuff_file
from algorithms.readers.table import SkippedRow
from server.cuff.models import AmbulatoryStudy, CuffReading
from server.jobs.dispatch import request_assessment
from server.patients.models import Patient


@dataclass(frozen=True)
class ImportReport:
    added: int
    duplicates: int
    skipped: Sequence[SkippedRow]
    warnings: Sequence[str]


def add_readings(
    *, patient: Patient, new: Sequence[readings.CuffReading], study: AmbulatoryStudy | None = None
) -> list[bool]:
    """Stores the readings, and says of each whether it was new."""
    rows = [
        CuffReading(
            clinic_id=patient.clinic_id,
            patient=patient,
            kind=CuffReading.Kind.AMBULATORY if study else CuffReading.Kind.HOME,
            study=study,
            time=reading.time.astimezone(UTC),  # Postgres refuses offsets that Python takes
            utc_offset=reading.time.utcoffset() or timedelta(),
            systolic=reading.systolic,
            diastolic=reading.diastolic,
            pulse=reading.pulse,
            asleep=reading.asleep,
        )
        for reading in new
    ]
    _take_turns(patient)
    CuffReading.objects.bulk_create(rows, ignore_conflicts=True, batch_size=1000)
    stored = set(CuffReading.objects.filter(id__in=[row.id for row in rows]).values_list("id", flat=True))
    if stored:
        request_assessment(patient=patient)
    return [row.id in stored for row in rows]


def import_cuff_file(
    *, patient: Patient, path: Path, filename: str, kind: CuffReading.Kind, timezone: ZoneInfo
) -> ImportReport:
    ambulatory = kind == CuffReading.Kind.AMBULATORY
    file = read_cuff_file(path, timezone=timezone, ambulatory=ambulatory)
    study = _study_for(patient, file.readings, filename) if ambulatory else None
    added = sum(add_readings(patient=patient, new=file.readings, study=study))
    duplicates = file.duplicates + len(file.readings) - added
    return ImportReport(added, duplicates, file.skipped, file.warnings)


def _study_for(patient: Patient, new: Sequence[readings.CuffReading], filename: str) -> AmbulatoryStudy:
    """A file that overlaps a stored study is another export of that study."""
    _take_turns(patient)
    span = [reading.time.astimezone(UTC) for reading in (new[0], new[-1])]
    overlapping = CuffReading.objects.filter(
        patient=patient, kind=CuffReading.Kind.AMBULATORY, time__range=span
    ).first()
    if overlapping and overlapping.study:
        return overlapping.study
    return AmbulatoryStudy.objects.create(clinic_id=patient.clinic_id, patient=patient, filename=filename)


def _take_turns(patient: Patient) -> None:
    """Two batches with the same readings in another order would otherwise deadlock on the unique key."""
    Patient.objects.select_for_update(no_key=True).get(id=patient.id)
