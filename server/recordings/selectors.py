from datetime import datetime, timedelta

from django.db.models import Prefetch, QuerySet

from algorithms.kinds import Purpose
from server.patients.models import Patient
from server.recordings.models import Extraction, Recording


def recordings() -> QuerySet[Recording]:
    """The recordings in scope, with their extractions but without the windows."""
    summaries = Prefetch("extractions", Extraction.objects.defer("columns"))
    return Recording.objects.select_related("device").prefetch_related(summaries)


def calibration_spans(patient: Patient) -> list[tuple[datetime, datetime]]:
    rows = Extraction.objects.filter(
        patient=patient, recording__purpose=Purpose.CALIBRATION, recording__duplicate_of=None
    )
    return [
        (start, start + timedelta(seconds=length)) for start, length in rows.values_list("start", "seconds")
    ]
