from collections.abc import Sequence
from datetime import date, datetime
from typing import Any, TypedDict
from uuid import UUID

from django.contrib.postgres.expressions import ArraySubquery
from django.db.models import Exists, F, OuterRef, QuerySet, Subquery

from algorithms.assessment import night
from algorithms.assessment.analysis import asleep_by_diary
from algorithms.assessment.current import assess_asked
from algorithms.assessment.stored import FORMAT, night_from_state
from algorithms.calibration import pressures
from algorithms.change_points import Basis, ChangePoint
from algorithms.documents import (
    CalibrationDocument,
    WindowDocument,
    assessment_document,
    window_documents,
)
from algorithms.versions import ASSESSMENT_VERSION
from server.clinical.alerts.models import Alert
from server.clinical.alerts.selectors import alerts
from server.clinical.results.earlier import earlier_windows
from server.clinical.results.evidence import as_recording
from server.clinical.results.home_readings import resting_readings
from server.clinical.results.models import Assessment, Night, NightExclusion, WindowPressures
from server.clinical.results.today import TodaysAssessment, as_of_then, as_of_today, status_date
from server.core.jobs.models import Job
from server.core.patients.models import Patient
from server.records.diary.selectors import sleep_periods
from server.records.period import Period
from server.records.recordings.columns import unpack_columns
from server.records.recordings.hypnograms import hypnogram_of
from server.records.recordings.models import Extraction, Recording

OLDER_FORMAT = (
    "These nights were stored by another version of Nightpulse. "
    "They can be pooled over this period once they have been reprocessed."
)

Dates = TypedDict("Dates", {"from": date | None, "to": date | None})


class PeriodAssessment(TodaysAssessment, Dates):
    pending: bool
    error: str | None
    algorithm_version: str
    version: int | None
    updated_at: datetime | None
    inputs: dict[str, object]


class RecordingWindows(TypedDict):
    results: list[WindowDocument]
    next: None
    algorithm_version: str | None
    calibration: dict[str, object] | None


def choose_period(patient: Patient, *, first: date | None = None, last: date | None = None) -> Period:
    """With neither date, the default period of the stored assessment."""
    if first:
        return Period(first, last)
    if last:
        return Period.ending(last)
    first_date = Assessment.objects.filter(patient=patient).values_list("first_date", flat=True).first()
    return Period(first_date, is_default=True)


def nights(patient: Patient, period: Period) -> QuerySet[Night]:
    return Night.objects.filter(patient=patient, date__range=period.span)


def clinic_nights(period: Period) -> QuerySet[Night]:
    """Those of every patient in scope."""
    rows = Night.objects.all()
    if period.first:
        rows = rows.filter(date__gte=period.first)
    return rows.filter(date__lte=period.last) if period.last else rows


def exclusions_of(listed: Sequence[Night]) -> dict[UUID, NightExclusion]:
    """Those that stand, by the night's id."""
    ids = {(row.patient_id, row.date, row.source): row.id for row in listed}
    standing = NightExclusion.objects.filter(patient__in={row.patient_id for row in listed}, restored_at=None)
    return {ids[key]: row for row in standing if (key := (row.patient_id, row.date, row.source)) in ids}


def current_assessments() -> QuerySet[Assessment]:
    """Of every assessed patient in scope, each with `pending` and the `last_date` of its nights."""
    dates = (
        Night.objects.filter(patient=OuterRef("patient"), date__gte=OuterRef("pooled_from"))
        .order_by("-date")
        .values("date")
    )
    return for_today(Assessment.objects.defer("calibration", "inputs")).annotate(
        pending=Exists(Job.awaited.filter(patient=OuterRef("patient"))), last_date=Subquery(dates[:1])
    )


def for_today(rows: QuerySet[Assessment]) -> QuerySet[Assessment]:
    """With what `todays` needs."""
    standing = Alert.objects.filter(patient=OuterRef("patient"), closed_at=None).values("kind")
    return rows.annotate(stale_after_days=F("clinic__stale_after_days"), open_alerts=ArraySubquery(standing))


def todays(row: Any) -> TodaysAssessment:
    """Takes a row of `for_today`."""
    return as_of_today(
        row.result, dated=row.status_date, stale_after_days=row.stale_after_days, open_alerts=row.open_alerts
    )


def is_pending(patient: Patient) -> bool:
    """Whether work is due that will change the results."""
    return Job.awaited.filter(patient=patient).exists()


def assessment(patient: Patient, period: Period) -> PeriodAssessment:
    """The stored assessment for the default period; for any other, one pooled from the stored nights."""
    # Read first: work that ends during this call must not make older results look current.
    pending = is_pending(patient)
    stored = for_today(Assessment.objects.filter(patient=patient).defer("calibration")).first()
    error = stored.error if stored else ""
    if stored and period.is_default:
        document, period = todays(stored), Period(stored.pooled_from)
    else:
        restored = restored_nights(patient, period)
        document = _pooled(patient, period, restored or [], stored)
        if restored is None:
            document["advice"], error = [OLDER_FORMAT], error or OLDER_FORMAT
    rows = list(nights(patient, period).order_by("date", "source").values_list("id", "date"))
    return {
        **document,
        "from": period.first,
        "to": period.last or (rows[-1][1] if rows else None),
        "pending": pending,
        "error": error or None,
        "algorithm_version": stored.algorithm_version if stored else ASSESSMENT_VERSION,
        "version": stored.version if stored else None,
        "updated_at": stored.updated_at if stored else None,
        "inputs": {"nights": [id for id, _ in rows], **(stored.inputs if stored else {})},
    }


def _pooled(
    patient: Patient, period: Period, pooled: Sequence[night.Night], stored: Assessment | None
) -> TodaysAssessment:
    changes = [
        ChangePoint(date.fromisoformat(day), Basis(basis), days)
        for day, basis, days in (stored.changes if stored else ())
    ]
    document = assessment_document(
        assess_asked(pooled, changes, resting_readings(patient, period), patient.guideline)
    )
    if period.last and stored and stored.status_date and period.last < stored.status_date:
        return as_of_then(document)
    return as_of_today(
        document,
        dated=status_date(document),
        stale_after_days=patient.clinic.stale_after_days,
        open_alerts=alerts(patient=patient.id, open=True).values_list("kind", flat=True),
    )


def calibration(patient: Patient) -> CalibrationDocument | None:
    """The evidence on whether timing follows pressure. None until a cuff reading anchors a recording."""
    return Assessment.objects.filter(patient=patient).values_list("calibration", flat=True).first()


def windows(recording: Recording) -> RecordingWindows:
    """Empty until the recording is extracted, and without pressures until a cuff reading anchors it."""
    recording = recording.duplicate_of or recording
    row = WindowPressures.objects.filter(recording=recording).first()
    extraction = Extraction.objects.filter(recording=recording).first()
    if row and extraction and row.windows_id and row.windows_id != extraction.id:
        extraction = earlier_windows(recording, row.windows_id)  # until the new ones have their pressures
    calibrated = pressures.WindowPressures(**unpack_columns(row.columns)) if row else None
    documents = []
    if extraction:
        worn = as_recording(extraction, hypnogram_of(recording))
        asleep = asleep_by_diary(worn, sleep_periods(recording.patient))
        documents = window_documents(worn.extraction, calibrated, worn.timezone, asleep)
    return {
        "results": documents,
        "next": None,
        "algorithm_version": extraction.algorithm_version if extraction else None,
        "calibration": {"algorithm_version": row.algorithm_version, "inputs": row.inputs} if row else None,
    }


def restored_nights(patient: Patient, period: Period) -> list[night.Night] | None:
    """None if they are stored in a format that this version cannot read."""
    states = nights(patient, period).order_by("date", "source").values_list("state", flat=True)
    if any(state.get("format") != FORMAT for state in states):
        return None
    return [night_from_state(state) for state in states]
