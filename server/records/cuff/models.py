from datetime import UTC, datetime, timedelta
from datetime import timezone as fixed_offset
from zoneinfo import ZoneInfo

from django.db import models

from algorithms import readings
from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import SameClinic


class CuffValues(models.Model):
    """What a correction can change."""

    time = models.DateTimeField()
    utc_offset = models.DurationField(help_text="Of the clock where the reading was taken.")
    timezone = models.CharField(max_length=64, blank=True, help_text="Empty if only the offset is known.")
    systolic = models.FloatField()
    diastolic = models.FloatField()
    pulse = models.FloatField(null=True)
    irregular_heartbeat = models.BooleanField(null=True, help_text="The cuff's own flag, if it is known.")
    asleep = models.BooleanField(null=True)
    withdrawn = models.BooleanField(default=False)
    version = models.PositiveIntegerField(default=1)

    class Meta:
        abstract = True

    @property
    def local_time(self) -> datetime:
        return self.time.astimezone(fixed_offset(self.utc_offset))

    def set_time(self, time: datetime, *, usual_zone: ZoneInfo) -> None:
        zone = time.tzinfo if isinstance(time.tzinfo, ZoneInfo) else usual_zone
        self.time = time.astimezone(UTC)  # Postgres refuses offsets that Python takes
        self.utc_offset = time.utcoffset() or timedelta()
        self.timezone = zone.key if time.astimezone(zone).utcoffset() == self.utc_offset else ""


class CuffReading(PatientOwned, CuffValues):
    class Kind(models.TextChoices):
        HOME = "home"
        AMBULATORY = "ambulatory"

    kind = models.CharField(max_length=16, choices=Kind)
    study = models.ForeignKey("AmbulatoryStudy", on_delete=models.CASCADE, null=True, related_name="+")
    zone_assumed = models.BooleanField(
        default=False, db_default=False, help_text="It is known to have come with no offset and no zone."
    )
    calibration = models.BooleanField(default=False, help_text="It was sent as part of a calibration.")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="cuffreading_study_in_clinic", field="study"),
            # Cuffs keep time to the minute, so two different readings can share a time.
            models.UniqueConstraint(
                fields=["clinic", "patient", "kind", "time", "systolic", "diastolic"], name="cuffreading_once"
            ),
            InChangeFeed(name="cuffreading_in_feed", type="cuff-reading"),
        ]
        indexes = [
            models.Index(fields=["clinic", "withdrawn", "time", "id"], name="cuffreading_by_time"),
            models.Index(fields=["clinic", "updated_at"], name="cuffreading_by_update"),
        ]

    def as_reading(self) -> readings.CuffReading:
        return readings.CuffReading(
            self.local_time,
            self.systolic,
            self.diastolic,
            self.pulse,
            self.asleep,
            calibration=self.calibration,
            irregular_heartbeat=self.irregular_heartbeat,
        )


class CuffReadingVersion(PatientOwned, CuffValues):
    """What a reading was before a change."""

    class Author(models.TextChoices):
        PATIENT = "patient"
        CLINIC = "clinic"

    reading = models.ForeignKey(CuffReading, on_delete=models.CASCADE, related_name="history")
    changed_by = models.CharField(max_length=16, choices=Author)
    reason = models.CharField(max_length=500, blank=True)

    class Meta:
        ordering = ["version"]
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="cuffreadingversion_reading_in_clinic", field="reading"),
        ]


class AmbulatoryStudy(PatientOwned):
    """Holds together the readings of one 24-hour study."""

    filename = models.CharField(max_length=255)
