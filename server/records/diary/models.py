from zoneinfo import ZoneInfo

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from server.core.patients.models import PatientOwned

RATING = [MinValueValidator(1), MaxValueValidator(10)]  # the study's scale, on which 10 is best


class DiaryEntry(PatientOwned):
    date = models.DateField(help_text="Of the evening, as a night's is.")
    timezone = models.CharField(max_length=64)
    asleep_at = models.DateTimeField(null=True)
    awake_at = models.DateTimeField(null=True)
    awakenings = models.PositiveSmallIntegerField(null=True, validators=[MaxValueValidator(100)])
    quality = models.PositiveSmallIntegerField(null=True, validators=RATING)
    mood = models.PositiveSmallIntegerField(null=True, validators=RATING)
    alertness = models.PositiveSmallIntegerField(null=True, validators=RATING)
    nap_minutes = models.PositiveSmallIntegerField(null=True, validators=[MaxValueValidator(24 * 60)])
    food_and_drink = models.CharField(max_length=2000, blank=True)
    notes = models.CharField(max_length=2000, blank=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "patient", "date"], name="diaryentry_once"),
        ]

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)
