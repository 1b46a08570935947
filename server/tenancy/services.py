from uuid import UUID

from algorithms.guidelines import ESC_2024, Guideline
from server.jobs.dispatch import reassess_everyone
from server.tenancy.models import Clinic
from server.tenancy.scope import clinic_scope


def create_clinic(*, name: str, guideline: Guideline = ESC_2024) -> Clinic:
    clinic = Clinic(name=name, guideline=guideline.key)
    clinic.clean_fields()
    with clinic_scope(clinic.id):
        clinic.save(force_insert=True)
    return clinic


def locked_clinic(clinic_id: UUID) -> Clinic:
    """Makes others who change its settings or administrators wait until the transaction ends."""
    return Clinic.objects.select_for_update(no_key=True).get(id=clinic_id)


def change_settings(*, clinic_id: UUID, **changes: str | int | None) -> Clinic:
    clinic = locked_clinic(clinic_id)
    earlier_guideline = clinic.guideline
    for setting, value in changes.items():
        setattr(clinic, setting, value)
    clinic.save(update_fields=changes)
    if clinic.guideline != earlier_guideline:
        reassess_everyone()  # stored nights carry the flags of the guideline that they were assessed by
    return clinic
