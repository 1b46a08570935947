from django.db import models

from server.patients.models import PatientOwned
from server.recordings.models import Recording
from server.tenancy.constraints import SameClinic


class Result(PatientOwned):
    """All of a patient's results are written together, because the calibration pools all of the evidence."""

    algorithm_version = models.CharField(max_length=32)
    inputs = models.JSONField()
    updated_at = models.DateTimeField(auto_now=True)

    class Meta(PatientOwned.Meta):
        abstract = True


class Summary(Result):
    document = models.JSONField(help_text="As the API shows it.")
    dipping_status = models.CharField(max_length=16)
    nocturnal_hypertension = models.CharField(max_length=16)

    class Meta(Result.Meta):
        abstract = True


class Night(Summary):
    date = models.DateField()
    source = models.CharField(max_length=16)
    usable = models.BooleanField()
    state = models.JSONField(
        help_text="What pooling needs, so that any period can be assessed from its nights."
    )

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "patient", "date", "source"], name="night_once"),
        ]


class Assessment(Summary):
    """The patient's current status, over the default period."""

    first_date = models.DateField(null=True, help_text="Where the default period begins.")
    error = models.TextField(blank=True, help_text="Why the newest evidence is missing from the results.")

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "patient"], name="assessment_once"),
        ]


class WindowPressures(Result):
    """The pressures of a recording's windows, as one compact value."""

    recording = models.ForeignKey(Recording, on_delete=models.CASCADE, related_name="+")
    columns = models.BinaryField()

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="windowpressures_recording_in_clinic", field="recording"),
            models.UniqueConstraint(fields=["clinic", "recording"], name="windowpressures_once"),
        ]
