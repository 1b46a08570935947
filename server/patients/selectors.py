from django.db.models import QuerySet

from server.patients.models import Patient


def patients(*, external_id: str | None = None) -> QuerySet[Patient]:
    """The patients of the clinic in scope."""
    everyone = Patient.objects.all()
    return everyone if external_id is None else everyone.filter(external_id=external_id)


def last_used_timezone() -> str | None:
    """That of the clinic's newest patient."""
    return patients().order_by("-created_at").values_list("timezone", flat=True).first()
