from uuid import UUID

from algorithms.guidelines import ESC_2024, Guideline
from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import clinic_scope


def create_clinic(*, name: str, guideline: Guideline = ESC_2024) -> Clinic:
    clinic = Clinic(name=name, guideline=guideline.key)
    clinic.clean_fields()
    with clinic_scope(clinic.id):
        clinic.save(force_insert=True)
    return clinic


def locked_clinic(clinic_id: UUID) -> Clinic:
    """Makes others who change its settings or administrators wait until the transaction ends."""
    return Clinic.objects.select_for_update(no_key=True).get(id=clinic_id)
