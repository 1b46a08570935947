from datetime import UTC, datetime, time, timedelta

from django.db.models import Prefetch, QuerySet

from algorithms.kinds import Purpose
from server.core.patients.models import Patient
from server.records.period import Period
from server.records.recordings.models import Extraction, Recording


def recordings() -> QuerySet[Recording]:
    """The recordings in scope, with their extractions but without the windows."""
    summaries = Prefetch("extractions", Extraction.objects.defer("columns"))
    return Recording.objects.select_related("device").prefetch_related(summaries)


def dated_recordings(period: Period) -> QuerySet[Recording]:
    """Those whose upload began on the period's dates in UTC."""
    # Under row policies, a join makes the planner sort all of a clinic's recordings for each page.
    rows = recordings().select_related(None).prefetch_related("device")
    if period.first:
        rows = rows.filter(created_at__gte=datetime.combine(period.first, time.min, UTC))
    if period.last:
        rows = rows.filter(created_at__lte=datetime.combine(period.last, time.max, UTC))
    return rows


def calibration_spans(patient: Patient) -> list[tuple[datetime, datetime]]:
    rows = Extraction.objects.filter(
        patient=patient, recording__purpose=Purpose.CALIBRATION, recording__duplicate_of=None
    )
    return [
        (start, start + timedelta(seconds=length)) for start, length in rows.values_list("start", "seconds")
    ]


def announced_calibrations(patient: Patient) -> list[datetime]:
    """The starts that uploads state, of those whose file has not been read."""
    rows = Recording.objects.filter(patient=patient, purpose=Purpose.CALIBRATION, extractions=None)
    return [start for start in rows.values_list("stated_start", flat=True) if start]
