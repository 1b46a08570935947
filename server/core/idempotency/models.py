from django.db import models

from server.core.patients.models import Patient, PatientOwned
from server.core.tenancy.constraints import RowPolicy


class StoredResponse(PatientOwned):
    """Only the caller's bearer secret and idempotency key together can find it or read it."""

    patient = models.ForeignKey(Patient, on_delete=models.CASCADE, null=True, related_name="+")  # type: ignore[assignment]
    lookup = models.CharField(max_length=64)
    sealed = models.BinaryField()
    expires_at = models.DateTimeField()

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "lookup"], name="storedresponse_once"),
            # The clean-up deletes every clinic's expired rows, and can read none.
            RowPolicy(
                name="storedresponse_expired",
                using="current_setting('nightpulse.dispatcher', true) = 'on' AND expires_at <= now()",
                command="DELETE",
            ),
        ]
