from uuid import UUID

from server.core.jobs.dispatch import reassess_everyone
from server.core.tenancy.models import Clinic
from server.core.tenancy.services import locked_clinic


def change_settings(*, clinic_id: UUID, **changes: str | int | None) -> Clinic:
    clinic = locked_clinic(clinic_id)
    earlier_guideline = clinic.guideline
    for setting, value in changes.items():
        setattr(clinic, setting, value)
    clinic.save(update_fields=changes)
    if clinic.guideline != earlier_guideline:
        reassess_everyone()  # stored nights carry the flags of the guideline that they were assessed by
    return clinic
