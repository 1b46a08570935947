from uuid import UUID

from django.utils import timezone

from server.clinical.census.groups import census, counts
from server.clinical.census.models import DailyCount
from server.core.tenancy.scope import clinic_scope
from server.core.tenancy.selectors import all_clinic_ids


def count_clinics() -> None:
    for clinic_id in all_clinic_ids():
        count_clinic(clinic_id)


def count_clinic(clinic_id: UUID) -> None:
    """Stores today's count, unless there is one. A day that was missed stays missing."""
    with clinic_scope(clinic_id):
        DailyCount.objects.get_or_create(
            clinic_id=clinic_id,
            date=timezone.localdate(),
            defaults={"counts": lambda: counts(census(clinic_id))},
        )
