from django.db import models

from server.patients.models import PatientOwned
from server.tenancy.constraints import RowPolicy


class Job(PatientOwned):
    """Work that is due. It is written with the change that calls for it, and deleted when it is done."""

    class Kind(models.TextChoices):
        """Each kind has a queue of its own, so that cheap work never waits behind heavy work."""

        EXTRACT = "extract"
        ASSESS = "assess"

    kind = models.CharField(max_length=16, choices=Kind)
    subject_id = models.UUIDField(help_text="The recording to extract, or the patient to assess.")
    requests = models.IntegerField(default=1, help_text="Rises when the work is asked for again.")
    attempts = models.IntegerField(default=0, help_text="Runs that began and crashed, or are under way.")
    resend_at = models.DateTimeField(db_index=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "kind", "subject_id"], name="job_once"),
            RowPolicy(
                name="job_dispatcher",
                using="current_setting('nightpulse.dispatcher', true) = 'on'",
                command="SELECT",
            ),
        ]
