from django.db import models

from server.patients.models import Patient, PatientOwned
from server.tenancy.constraints import RowPolicy

EXTRACT_QUEUE = "extract"
ASSESS_QUEUE = "assess"
ERRAND_QUEUE = "errands"
QUEUES = {"extract": EXTRACT_QUEUE, "tidy": EXTRACT_QUEUE, "assess": ASSESS_QUEUE}


class ResultJobs(models.Manager["Job"]):
    """The jobs that results wait for. The others change none, and may wait for days."""

    def get_queryset(self) -> models.QuerySet["Job"]:
        return super().get_queryset().filter(kind__in=[Job.Kind.EXTRACT, Job.Kind.ASSESS])


class Job(PatientOwned):
    """Work that is due. It is written with the change that calls for it, and deleted when it is done."""

    class Kind(models.TextChoices):
        EXTRACT = "extract"
        ASSESS = "assess"
        TIDY = "tidy"
        DELIVER = "deliver"
        EXPORT = "export"
        ERASE = "erase"
        ERASE_AGAIN = "erase_again"

    patient = models.ForeignKey(Patient, on_delete=models.CASCADE, null=True, related_name="+")  # type: ignore[assignment]
    kind = models.CharField(max_length=16, help_text="A value of `Kind`.")
    subject_id = models.UUIDField(help_text="What to work on, such as a recording or a patient.")
    requests = models.IntegerField(default=1, help_text="Rises when the work is asked for again.")
    attempts = models.IntegerField(default=0, help_text="Runs that began and crashed, or are under way.")
    resend_at = models.DateTimeField(db_index=True)

    of_all_kinds = models.Manager["Job"]()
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
        """Cheap work never waits behind slow work, and no result waits for another system's answer."""
        return QUEUES.get(self.kind, ERRAND_QUEUE)
