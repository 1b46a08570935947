from django.db import models

from server.patients.models import PatientOwned
from server.tenancy.constraints import RowPolicy

EXTRACT_QUEUE = "extract"
ASSESS_QUEUE = "assess"


class ResultJobs(models.Manager["Job"]):
    """The jobs that results wait for. Tidying changes none, and waits for days."""

    def get_queryset(self) -> models.QuerySet["Job"]:
        return super().get_queryset().exclude(kind=Job.Kind.TIDY)


class Job(PatientOwned):
    """Work that is due. It is written with the change that calls for it, and deleted when it is done."""

    class Kind(models.TextChoices):
        EXTRACT = "extract"
        ASSESS = "assess"
        TIDY = "tidy"

    kind = models.CharField(max_length=16, choices=Kind)
    subject_id = models.UUIDField(help_text="The recording to extract or tidy, or the patient to assess.")
    requests = models.IntegerField(default=1, help_text="Rises when the work is asked for again.")
    attempts = models.IntegerField(default=0, help_text="Runs that began and crashed, or are under way.")
    resend_at = models.DateTimeField(db_index=True)

    with_tidying = models.Manager["Job"]()
    objects = ResultJobs()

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

    @property
    def queue(self) -> str:
        """Assessments have a queue of their own, so that cheap work never waits behind slow work."""
        return ASSESS_QUEUE if self.kind == Job.Kind.ASSESS else EXTRACT_QUEUE
