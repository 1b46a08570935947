from django.apps import apps
from django.db.models import QuerySet

from server.core.patients.models import Patient, PatientOwned


def patients() -> QuerySet[Patient]:
    """The patients of the clinic in scope."""
    return Patient.objects.all()


def last_used_timezone() -> str | None:
    """That of the clinic's newest patient."""
    return patients().order_by("-created_at").values_list("timezone", flat=True).first()


def patient_tables() -> list[type[PatientOwned]]:
    """Every table with a patient's data, so that exports and erasure have no list to keep up."""
    return [model for model in apps.get_models() if issubclass(model, PatientOwned)]
