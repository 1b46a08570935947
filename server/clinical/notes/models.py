from django.db import models

from server.clinical.alerts.models import Alert
from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import SameClinic

LONGEST_NOTE = 10_000


class Note(PatientOwned):
    """It was written at `created_at`, and is never edited: a wrong one is retracted, and stays readable."""

    class Kind(models.TextChoices):
        NOTE = "note"
        CALL = "call"
        VISIT = "visit"
        MESSAGE = "message"

    kind = models.CharField(max_length=16, choices=Kind, default=Kind.NOTE)
    time = models.DateTimeField(help_text="When it happened.")
    text = models.CharField(max_length=LONGEST_NOTE)
    author = models.CharField(max_length=500)
    alert = models.ForeignKey(Alert, on_delete=models.CASCADE, null=True, related_name="notes")
    retracted_at = models.DateTimeField(null=True, help_text="When it was marked as entered in error.")
    retracted_by = models.CharField(max_length=500, blank=True)
    retraction_reason = models.CharField(max_length=2000, blank=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="note_alert_in_clinic", field="alert"),
            InChangeFeed(name="note_in_feed", type="note"),
        ]

    @property
    def is_backdated(self) -> bool:
        return (self.created_at - self.time).total_seconds() >= 60
