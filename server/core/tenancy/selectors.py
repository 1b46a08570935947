from uuid import UUID

from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import dispatcher_scope


def all_clinic_ids() -> list[UUID]:
    """For the operator's commands and the scheduler, which then enter one clinic at a time."""
    with dispatcher_scope():
        return list(Clinic.objects.order_by("created_at").values_list("id", flat=True))
