"""Reads earlier results."""

from datetime import datetime
from uuid import UUID

from django.db.models import QuerySet

from server.clinical.results.models import EarlierResult
from server.core.patients.models import Patient
from server.records.recordings.models import Extraction, Recording


def earlier_assessments(patient: Patient) -> QuerySet[EarlierResult]:
    return EarlierResult.objects.filter(kind=EarlierResult.Kind.ASSESSMENT, subject_id=patient.id)


def earlier_nights(patient: Patient) -> QuerySet[EarlierResult]:
    return EarlierResult.objects.filter(kind=EarlierResult.Kind.NIGHT, patient=patient)


def earlier_versions_of_night(night_id: UUID) -> QuerySet[EarlierResult]:
    return EarlierResult.objects.filter(kind=EarlierResult.Kind.NIGHT, subject_id=night_id)


def earlier_windows(recording: Recording, windows_id: UUID) -> Extraction | None:
    """As a row that is not saved."""
    kept = EarlierResult.objects.filter(id=windows_id).first()
    if kept is None:
        return None
    return Extraction(
        recording=recording,
        algorithm_version=kept.algorithm_version,
        columns=kept.columns,
        **kept.document | {"start": datetime.fromisoformat(kept.document["start"])},
    )
