from django.db.models import QuerySet

from server.patients.models import Patient


def patients(*, external_id: str | None = None) -> QuerySet[Patient]:
    """The patients of the clinic in scope."""
    everyone = Patient.objects.all()
    return everyone if external_id is None else everyone.filter(external_id=external_id)
