from django.db import models

from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned


class Alert(PatientOwned):
    """It opened at `created_at`. Acknowledging it does not close it; only the flag's going does."""

    class Kind(models.TextChoices):
        NOCTURNAL_HYPERTENSION = "nocturnal-hypertension", "Nocturnal hypertension"
        RISER = "riser", "Riser"
        NON_DIPPER = "non-dipper", "Non-dipper"

    kind = models.CharField(max_length=32, choices=Kind)
    closed_at = models.DateTimeField(null=True)
    closed_as = models.CharField(
        max_length=16, blank=True, help_text="The status that followed. `undetermined` is no all-clear."
    )
    acknowledged_at = models.DateTimeField(null=True)
    acknowledged_by = models.CharField(max_length=500, blank=True)
    note = models.CharField(max_length=2000, blank=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(
                fields=["clinic", "patient", "kind"],
                condition=models.Q(closed_at=None),
                name="alert_open_once",
            ),
            InChangeFeed(name="alert_in_feed", type="alert"),
        ]
        indexes = [models.Index(fields=["clinic", "created_at", "id"], name="alert_by_age")]
