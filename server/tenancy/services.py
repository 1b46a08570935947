from algorithms.guidelines import ESC_2024, Guideline
from server.tenancy.models import Clinic
from server.tenancy.scope import clinic_scope


def create_clinic(*, name: str, guideline: Guideline = ESC_2024) -> Clinic:
    clinic = Clinic(name=name, guideline=guideline.key)
    clinic.clean_fields()
    with clinic_scope(clinic.id):
        clinic.save(force_insert=True)
    return clinic
