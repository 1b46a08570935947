from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet
from django.utils.timezone import now

from server.access.accounts.models import Membership, Role
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import changed_targets, claim_external_id, lock_patient


def clinicians() -> QuerySet[Membership]:
    """The members in scope who can be responsible for a patient, since they can act on an alert."""
    members = Membership.objects.filter(user__is_active=True).exclude(role=Role.READ_ONLY)
    return members.select_related("user").order_by("user__name", "id")


def change_patient(
    *, patient: Patient, targets: Mapping[str, int | None] | None = None, **details: Any
) -> Patient:
    """Changes only the columns and the targets that it is given."""
    lock_patient(patient)
    current = Patient.objects.filter(id=patient.id)
    stored = current.get()
    if details.get("external_id", stored.external_id) != stored.external_id:
        claim_external_id(stored.clinic_id, details["external_id"], patient_id=stored.id)
    own, former = changed_targets(stored.targets, targets or {}), stored.former_timezones
    has_moved = details.get("timezone", stored.timezone) != stored.timezone
    if has_moved:
        former = [*former, {"timezone": stored.timezone, "until": now().isoformat()}]
    # First, because a new ID locks the row against the commit of whoever holds the patient's job.
    if has_moved or own != stored.targets:
        request_assessment(patient=patient)
    current.update(**details, targets=own, former_timezones=former, updated_at=now())
    return current.get()
