from datetime import UTC, datetime, time, timedelta

from django.db.models import OuterRef, Prefetch, QuerySet, Subquery
from django.db.models.functions import Coalesce

from algorithms.kinds import Purpose
from server.changes.models import Change
from server.patients.models import Patient
from server.recordings.models import Extraction, Recording
from server.results.period import Period


def recordings() -> QuerySet[Recording]:
    """The recordings in scope, with their extractions but without the windows."""
    summaries = Prefetch("extractions", Extraction.objects.defer("columns"))
    return Recording.objects.select_related("device").prefetch_related(summaries)


def dated_recordings(period: Period, *, updated_since: datetime | None = None) -> QuerySet[Recording]:
    """Those whose upload began on the period's dates in UTC, each with the change feed's `updated_at`."""
    changes = Change.objects.filter(type=Change.Type.RECORDING)
    changed_at = Subquery(changes.filter(subject_id=OuterRef("id")).values("created_at"))
    rows: QuerySet[Recording] = recordings().annotate(updated_at=Coalesce(changed_at, "created_at"))
    if period.first:
        rows = rows.filter(created_at__gte=datetime.combine(period.first, time.min, UTC))
    if period.last:
        rows = rows.filter(created_at__lte=datetime.combine(period.last, time.max, UTC))
    if updated_since:
        rows = rows.filter(id__in=changes.filter(created_at__gte=updated_since).values("subject_id"))
    return rows


def calibration_spans(patient: Patient) -> list[tuple[datetime, datetime]]:
    rows = Extraction.objects.filter(
        patient=patient, recording__purpose=Purpose.CALIBRATION, recording__duplicate_of=None
    )
    return [
        (start, start + timedelta(seconds=length)) for start, length in rows.values_list("start", "seconds")
    ]
