from django.db import models

from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import SameClinic
from server.records.recordings.models import Recording


class FailedReextraction(PatientOwned):
    """Why a recording still has its earlier windows. It lasts until the next try."""

    recording = models.ForeignKey(Recording, on_delete=models.CASCADE, related_name="+")
    error = models.TextField()

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="failedreextraction_recording_in_clinic", field="recording"),
            models.UniqueConstraint(fields=["clinic", "recording"], name="failedreextraction_once"),
        ]
