from django.db import models

from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import SameClinic
from server.records.recordings.models import Recording


class CalibrationRequest(PatientOwned):
    class Kind(models.TextChoices):
        EXERCISE = "exercise", "Exercise"
        HANDGRIP = "handgrip", "Handgrip"
        COLD_WATER = "cold-water", "Cold water"
        NIGHT_CUFF = "night-cuff", "Night cuff"

    class Status(models.TextChoices):
        OPEN = "open"
        FULFILLED = "fulfilled"
        CANCELLED = "cancelled"

    kind = models.CharField(max_length=16, choices=Kind)
    note = models.CharField(max_length=500, blank=True, help_text="The patient reads it.")
    requested_by = models.CharField(max_length=500)
    status = models.CharField(max_length=16, choices=Status, default=Status.OPEN)
    closed_at = models.DateTimeField(null=True, help_text="When it was fulfilled or cancelled.")
    cancelled_by = models.CharField(max_length=500, blank=True)
    recording = models.ForeignKey(
        Recording,
        on_delete=models.SET_NULL,
        null=True,
        related_name="+",
        help_text="The one that fulfilled it, or else the last that fell short.",
    )
    shortfall = models.TextField(blank=True, help_text="What the last assessment found lacking.")

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="calibrationrequest_recording_in_clinic", field="recording"),
            # Otherwise a patient who may no longer exercise could still be asked to.
            models.UniqueConstraint(
                fields=["clinic", "patient"],
                condition=models.Q(status="open"),
                name="calibrationrequest_one_open",
            ),
            InChangeFeed(name="calibrationrequest_in_feed", type="calibration-request"),
        ]
