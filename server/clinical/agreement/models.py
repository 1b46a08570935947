from django.db import models

from algorithms.validation.paired_nights import PairedNightDocument
from algorithms.validation.patient_agreement import PatientAgreementDocument, PointsDocument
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


class PatientAgreement(PatientOwned):
    """A patient's paired nights with one kind of sensor, summed up so that no page has to read them all."""

    device = models.CharField(max_length=16)
    document: "models.JSONField[PatientAgreementDocument, PatientAgreementDocument]" = models.JSONField()
    points: "models.JSONField[PointsDocument, PointsDocument]" = models.JSONField(help_text="For the plots.")

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "patient", "device"], name="patientagreement_once"),
        ]
