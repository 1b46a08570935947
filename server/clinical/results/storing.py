"""Writes recalculated results over the stored ones, and tells which of them really changed."""

from collections.abc import Sequence
from typing import TypeVar

from django.utils import timezone

from algorithms.versions import ASSESSMENT_VERSION
from server.clinical.results import history
from server.clinical.results.models import Result
from server.core.patients.models import Patient

AnyResult = TypeVar("AnyResult", bound=Result)
NEVER_KEPT = ("state", "calibration")  # large, and neither compared nor part of the history


def replace_results(
    patient: Patient, model: type[AnyResult], rows: Sequence[AnyResult], *, reprocessed: bool = False
) -> list[AnyResult]:
    """Makes these the patient's only rows, and returns the new and the changed ones. Each keeps its id."""
    existing = model._default_manager.filter(patient=patient)
    compared = existing.defer(*(field.name for field in model._meta.fields if field.name in NEVER_KEPT))
    stored = {_identity(row): row for row in compared}
    changed, kept = [], []
    for row in rows:
        row.clinic_id, row.patient, row.algorithm_version = patient.clinic_id, patient, ASSESSMENT_VERSION
        earlier = stored.pop(_identity(row), None)
        if earlier and _substance(earlier) == _substance(row):
            row.id, row.version, row.updated_at = earlier.id, earlier.version, earlier.updated_at
            continue
        if earlier:
            row.id, row.version = earlier.id, earlier.version + 1
            if cause := history.cause_to_keep(earlier, row, reprocessed=reprocessed):
                kept.append((earlier, cause))
        row.updated_at = timezone.now()  # within the transaction, as an export's `_since` relies on
        changed.append(row)
    history.keep([*kept, *((gone, history.Cause.DELETED) for gone in stored.values())])
    existing.exclude(id__in=[row.id for row in rows]).delete()
    columns = [field.name for field in model._meta.concrete_fields if field.name not in ("id", "created_at")]
    model._default_manager.bulk_create(
        rows, update_conflicts=True, unique_fields=["id"], update_fields=columns, batch_size=50
    )
    return changed


def _identity(row: Result) -> tuple[str, ...]:
    return tuple(str(getattr(row, column)) for column in row.IDENTITY)


def _substance(row: Result) -> list[object]:
    values = (getattr(row, column) for column in row.SUBSTANCE)
    return [bytes(value) if isinstance(value, memoryview) else value for value in values]
