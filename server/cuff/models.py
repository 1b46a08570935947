from datetime import datetime, timezone

from django.db import models

from algorithms import readings
from server.patients.models import PatientOwned
from server.tenancy.constraints import SameClinic


class CuffReading(PatientOwned):
    class Kind(models.TextChoices):
        HOME = "home"
        AMBULATORY = "ambulatory"

    kind = models.CharField(max_length=16, choices=Kind)
    study = models.ForeignKey("AmbulatoryStudy", on_delete=models.CASCADE, null=True, related_name="+")
    time = models.DateTimeField()
    utc_offset = models.DurationField(help_text="Of the clock where the reading was taken.")
    systolic = models.FloatField()
    diastolic = models.FloatField()
    pulse = models.FloatField(null=True)
    asleep = models.BooleanField(null=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="cuffreading_study_in_clinic", field="study"),
            # Cuffs keep time to the minute, so two different readings can share a time.
            models.UniqueConstraint(
                fields=["clinic", "patient", "kind", "time", "systolic", "diastolic"], name="cuffreading_once"
            ),
        ]

    @property
    def local_time(self) -> datetime:
        return self.time.astimezone(timezone(self.utc_offset))

    def as_reading(self) -> readings.CuffReading:
        return readings.CuffReading(self.local_time, self.systolic, self.diastolic, self.pulse, self.asleep)


class AmbulatoryStudy(PatientOwned):
    """Holds together the readings of one 24-hour study."""

    filename = models.CharField(max_length=255)
