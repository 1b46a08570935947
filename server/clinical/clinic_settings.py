from collections.abc import Mapping
from uuid import UUID

from server.clinical.alerts.limits import with_changes
from server.core.jobs.dispatch import reassess_everyone
from server.core.tenancy.models import URGENT_MESSAGE, Clinic
from server.core.tenancy.services import locked_clinic


def change_settings(
    *, clinic_id: UUID, urgent_limits: Mapping[str, int | None] | None = None, **changes: str | int | None
) -> Clinic:
    """A limit that is None, and a message that is empty, go back to the default."""
    clinic = locked_clinic(clinic_id)
    earlier_guideline = clinic.guideline
    for setting, value in changes.items():
        setattr(clinic, setting, value)
    clinic.urgent_limits = with_changes(clinic.urgent_limits, urgent_limits or {})
    clinic.urgent_message = clinic.urgent_message or URGENT_MESSAGE
    clinic.save(update_fields=[*changes, "urgent_limits"])
    if clinic.guideline != earlier_guideline:
        reassess_everyone()  # stored nights carry the flags of the guideline that they were assessed by
    return clinic
