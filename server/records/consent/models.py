from django.db import models

from server.core.patients.models import PatientOwned

LONGEST_NOTE = 500


class ConsentRecord(PatientOwned):
    """One giving or withdrawal. A later one takes its place, and it stays as history."""

    class Status(models.TextChoices):
        GIVEN = "given"
        WITHDRAWN = "withdrawn"

    class Source(models.TextChoices):
        CLINIC = "clinic"
        PATIENT = "patient"

    status = models.CharField(max_length=16, choices=Status)
    source = models.CharField(max_length=16, choices=Source)
    recorded_by = models.CharField(max_length=500)
    note = models.CharField(max_length=LONGEST_NOTE, blank=True)
    # Not found by its time, since two hosts' clocks may disagree.
    in_force = models.BooleanField(default=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(
                fields=["clinic", "patient"], condition=models.Q(in_force=True), name="consentrecord_in_force"
            ),
        ]
