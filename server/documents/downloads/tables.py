"""Each table as blocks of CSV. They open their own short scopes, so a slow reader holds no transaction."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import UTC, datetime, time, timedelta
from functools import partial
from itertools import groupby
from typing import TypeVar
from uuid import UUID

from django.db.models import QuerySet

from algorithms.guidelines import guideline_of
from server.clinical.results.home_readings import taken_in_calibration
from server.clinical.results.models import Night, NightExclusion
from server.clinical.results.selectors import windows
from server.clinical.results.wording import why_unused
from server.core.patients.models import Patient, PatientOwned
from server.core.tenancy.batches import batch_after, key_of
from server.core.tenancy.scope import clinic_scope
from server.documents.downloads import columns
from server.documents.downloads.spreadsheet import Row, csv_blocks
from server.records.cuff.models import CuffReading
from server.records.period import Period
from server.records.recordings.models import Recording

BATCH_ROWS = 500
NIGHT_KEY = ("patient_id", "date", "source")
READING_KEY = ("patient_id", "kind", "time", "systolic", "diastolic")

PATIENT_HEADINGS = ("patient_id", "external_id", "patient_name")
NIGHT_HEADINGS = (
    *PATIENT_HEADINGS,
    *("date", "source", "basis", "usable", "excluded", "exclusion_reason"),
    *columns.NIGHT_SPAN,
    *columns.NIGHT_FINDINGS,
    *("id", "version", "updated_at", "algorithm_version"),
    *columns.NIGHT_ADDITIONS,
    "own_targets",
)
READING_HEADINGS = (
    *PATIENT_HEADINGS,
    *("time", "timezone", "systolic", "diastolic", "pulse", "kind", "asleep", "withdrawn"),
    *("study", "id", "version", "updated_at", "irregular_heartbeat", "calibration"),
)
BASES = {"wearable": "estimated", "ambulatory": "measured", "night-cuff": "measured"}

Owned = TypeVar("Owned", bound=PatientOwned)


def nights_csv(clinic_id: UUID, *, patient_id: UUID | None, period: Period) -> Iterator[bytes]:
    """Without a patient, the whole clinic's."""
    nights = Night.objects.filter(date__range=period.span).defer("state")
    return csv_blocks(NIGHT_HEADINGS, _walk(clinic_id, patient_id, nights, NIGHT_KEY, _night_rows))


def cuff_readings_csv(
    clinic_id: UUID,
    *,
    patient_id: UUID | None,
    period: Period,
    kind: str | None = None,
    withdrawn: bool = False,
    updated_since: datetime | None = None,
) -> Iterator[bytes]:
    """The period's dates are those of each patient's own time zone."""
    readings = _near(period).filter(withdrawn=withdrawn)
    if kind:
        readings = readings.filter(kind=kind)
    if updated_since:
        readings = readings.filter(updated_at__gte=updated_since)
    rows = _walk(clinic_id, patient_id, readings, READING_KEY, partial(_reading_rows, period))
    return csv_blocks(READING_HEADINGS, rows)


def windows_csv(recording: Recording) -> Iterator[bytes]:
    with clinic_scope(recording.clinic_id):
        documents = windows(recording)["results"]  # one stored value, so there is nothing to batch
    return csv_blocks(list(columns.WINDOW), (columns.cells(window, columns.WINDOW) for window in documents))


def _walk(
    clinic_id: UUID,
    patient_id: UUID | None,
    stored: QuerySet[Owned],
    key: Sequence[str],
    as_rows: Callable[[list[Owned]], Iterator[Row]],
) -> Iterator[Row]:
    if patient_id:
        stored = stored.filter(patient_id=patient_id)
    after: list[object] = []
    while True:
        with clinic_scope(clinic_id):
            batch = batch_after(stored, key=key, after=after, size=BATCH_ROWS)
            rows = list(as_rows(_with_patients(batch)))
        yield from rows
        if len(batch) < BATCH_ROWS:
            return
        after = key_of(batch[-1], key)


def _with_patients(batch: list[Owned]) -> list[Owned]:
    """Leaves out the rows of a patient who was deleted since they were read."""
    patients = Patient.objects.in_bulk({row.patient_id for row in batch})
    kept = [row for row in batch if row.patient_id in patients]
    for row in kept:
        row.patient = patients[row.patient_id]
    return kept


def _night_rows(nights: list[Night]) -> Iterator[Row]:
    standing = NightExclusion.objects.filter(
        patient__in={each.patient_id for each in nights}, restored_at=None
    )
    reasons = {(each.patient_id, each.date, each.source): each.reason for each in standing}
    for night in nights:
        reason = reasons.get((night.patient_id, night.date, night.source))
        excluded = reason is not None
        result = night.result
        # Its figures stay stored until the next assessment, and must not enter anyone's average.
        findings: Mapping[str, object] = {} if excluded else {**result, "reasons": why_unused(result)[1]}
        yield (
            *_patient_cells(night.patient),
            *(night.date.isoformat(), night.source, BASES[night.source]),
            *(night.usable and not excluded, excluded, reason),
            *columns.cells(result, columns.NIGHT_SPAN),
            *columns.cells(findings, columns.NIGHT_FINDINGS),
            *(str(night.id), night.version, night.updated_at.isoformat(), night.algorithm_version),
            *columns.cells(findings, columns.NIGHT_ADDITIONS),
            guideline_of(night.inputs).own_targets if night.inputs.get("targets") else None,
        )


def _near(period: Period) -> QuerySet[CuffReading]:
    """With a day to spare at each end, which covers every time zone."""
    readings = CuffReading.objects.all()
    if period.first:
        readings = readings.filter(time__gte=datetime.combine(period.first - timedelta(1), time.min, UTC))
    if period.last:
        readings = readings.filter(time__lte=datetime.combine(period.last + timedelta(1), time.max, UTC))
    return readings


def _reading_rows(period: Period, readings: list[CuffReading]) -> Iterator[Row]:
    calibrating: set[CuffReading] = set()
    for patient, own in groupby(readings, key=lambda reading: reading.patient):
        calibrating |= taken_in_calibration(patient, own)
    for reading in readings:
        if reading.time.astimezone(reading.patient.zone).date() in period:
            yield (
                *_patient_cells(reading.patient),
                *(reading.local_time.isoformat(), reading.timezone),
                *(reading.systolic, reading.diastolic, reading.pulse),
                *(reading.kind, reading.asleep, reading.withdrawn, str(reading.study_id or "")),
                *(str(reading.id), reading.version, reading.updated_at.isoformat()),
                *(reading.irregular_heartbeat, reading in calibrating),
            )


def _patient_cells(patient: Patient) -> Row:
    return str(patient.id), patient.external_id, patient.name
