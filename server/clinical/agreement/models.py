from django.db import models

from algorithms.validation.paired_nights import PairedNightDocument
from server.core.patients.models import PatientOwned


class PairedNight(PatientOwned):
    """A night with both the sensor and a cuff in sleep. It is no clinical result, so it keeps no history."""

    date = models.DateField()
    device = models.CharField(max_length=16)
    source = models.CharField(max_length=16, help_text="Of the cuff's night.")
    algorithm_version = models.CharField(max_length=32)
    document: "models.JSONField[PairedNightDocument, PairedNightDocument]" = models.JSONField(
        help_text="As the API shows it."
    )

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "patient", "date"], name="pairednight_once"),
        ]
        indexes = [models.Index(fields=["clinic", "date", "id"], name="pairednight_by_date")]
