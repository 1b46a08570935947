from django.apps import apps

from server.patients.models import PatientOwned


def patient_tables() -> list[type[PatientOwned]]:
    """Every table with a patient's data, so that exports and erasure have no list to keep up."""
    return [model for model in apps.get_models() if issubclass(model, PatientOwned)]
