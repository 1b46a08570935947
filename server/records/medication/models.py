from django.core.validators import MaxValueValidator
from django.db import models

from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned


class MedicationChange(PatientOwned):
    date = models.DateField(help_text="The first night after the change.")
    description = models.CharField(max_length=500)
    settling_days = models.PositiveSmallIntegerField(
        default=0,
        validators=[MaxValueValidator(365)],
        help_text="Nights from `date` on that count neither as before nor as after.",
    )
    recorded_by = models.CharField(max_length=500)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            InChangeFeed(name="medicationchange_in_feed", type="medication-change"),
        ]
