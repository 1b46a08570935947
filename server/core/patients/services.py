from collections.abc import Mapping
from typing import Any
from uuid import UUID

from django.db import connection

from algorithms.errors import InputError
from algorithms.guidelines import TARGETS
from server.core.errors import ConflictError
from server.core.patients.models import Patient


def create_patient(
    *,
    clinic_id: UUID,
    external_id: str,
    timezone: str,
    name: str = "",
    targets: Mapping[str, int | None] | None = None,
    **details: Any,
) -> Patient:
    """`details` are any further columns."""
    claim_external_id(clinic_id, external_id)
    return Patient.objects.create(
        clinic_id=clinic_id,
        external_id=external_id,
        timezone=timezone,
        name=name,
        targets=changed_targets({}, targets or {}),
        **details,
    )


def claim_external_id(clinic_id: UUID, external_id: str, *, patient_id: UUID | None = None) -> None:
    """Refuses one that another patient has in any case. No index can: older clinics may hold such twins."""
    lock_external_ids(clinic_id, only=external_id)
    others = Patient.objects.filter(external_id__iexact=external_id).exclude(
        id__in=[patient_id] if patient_id else []
    )
    if holder := others.values_list("id", "external_id").first():
        spelling = "" if holder[1] == external_id else ", but for upper and lower case"
        raise ConflictError(f"Patient {holder[0]} already has this external_id{spelling}.")


def lock_external_ids(clinic_id: UUID, *, only: str | None = None) -> None:
    """Makes whoever else gives out that ID, or any in this clinic, wait for the commit."""
    every = f"external ids {clinic_id}"
    with connection.cursor() as cursor:
        if only is not None:
            cursor.execute("SELECT pg_advisory_xact_lock_shared(hashtextextended(%s, 0))", [every])
        held = every if only is None else f"{every} {only.upper()}"
        cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, 0))", [held])


def changed_targets(targets: Mapping[str, int], changes: Mapping[str, int | None]) -> dict[str, int]:
    """None takes a target away, so that the guideline's holds again."""
    for name, value in changes.items():
        target = TARGETS[name]
        if value is not None and not target.least <= value <= target.most:
            raise InputError(f"{name} {value} is outside {target.least} to {target.most}")
    return {name: value for name, value in {**targets, **changes}.items() if value is not None}


def lock_patient(patient: Patient) -> None:
    """Makes other writers of this patient's data wait for the commit. Call it before any other lock."""
    Patient.objects.select_for_update(no_key=True).get(id=patient.id)
