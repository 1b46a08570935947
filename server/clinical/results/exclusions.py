"""Nights that a clinician has set aside. The results follow with the next assessment."""

from datetime import date

from django.db.models import QuerySet
from django.utils import timezone

from server.clinical.results.models import Night, NightExclusion
from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient


def exclude_night(*, night: Night, reason: str, author: str) -> NightExclusion:
    """The first reason stands, so that one clinician's is never lost to another's."""
    lock_patient(night.patient)
    if standing := _standing(night).first():
        if (standing.excluded_by, standing.reason) != (author, reason):
            raise ConflictError(f"{standing.excluded_by} has already excluded this night.")
        return standing
    request_assessment(patient=night.patient)
    return NightExclusion.objects.create(
        clinic_id=night.clinic_id,
        patient=night.patient,
        date=night.date,
        source=night.source,
        reason=reason,
        excluded_by=author,
    )


def restore_night(*, night: Night, author: str) -> None:
    """Does nothing to a night that is not excluded."""
    lock_patient(night.patient)
    if _standing(night).update(restored_at=timezone.now(), restored_by=author):
        request_assessment(patient=night.patient)


def standing_exclusions(patient: Patient) -> dict[tuple[date, str], NightExclusion]:
    """By the night's date and source."""
    standing = NightExclusion.objects.filter(patient=patient, restored_at=None)
    return {(exclusion.date, exclusion.source): exclusion for exclusion in standing}


def _standing(night: Night) -> QuerySet[NightExclusion]:
    return NightExclusion.objects.filter(
        patient_id=night.patient_id, date=night.date, source=night.source, restored_at=None
    )
