from django.db import IntegrityError, transaction
from django.utils.timezone import now

from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_assessment
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient


def change_patient(*, patient: Patient, **details: str) -> Patient:
    """Takes any of `external_id`, `name` and `timezone`."""
    lock_patient(patient)
    current = Patient.objects.filter(id=patient.id)
    stored = current.get()
    former = stored.former_timezones
    # First, because a new ID locks the row against the commit of whoever holds the patient's job.
    if "timezone" in details and details["timezone"] != stored.timezone:
        request_assessment(patient=patient)
        former = [*former, {"timezone": stored.timezone, "until": now().isoformat()}]
    try:
        with transaction.atomic():
            current.update(**details, former_timezones=former, updated_at=now())
    except IntegrityError as error:
        raise ConflictError("Another patient already has this external_id.") from error
    return current.get()
