from django.db import models
from django.utils import timezone

from server.core.patients.models import Patient, PatientOwned
from server.core.tenancy.constraints import RowPolicy

EXTRACT_QUEUE = "extract"
ASSESS_QUEUE = "assess"
ERRAND_QUEUE = "errands"
ALL_QUEUES = (EXTRACT_QUEUE, ASSESS_QUEUE, ERRAND_QUEUE)
QUEUES = {**dict.fromkeys(("extract", "reextract", "tidy", "score"), EXTRACT_QUEUE), "assess": ASSESS_QUEUE}


class AwaitedJobs(models.Manager["Job"]):
    """The jobs that results wait for. The others bring no new input, and may wait for days."""

    def get_queryset(self) -> models.QuerySet["Job"]:
        awaited = super().get_queryset().exclude(priority=Job.Priority.REPROCESS)
        return awaited.filter(kind__in=[Job.Kind.EXTRACT, Job.Kind.ASSESS])


class Job(PatientOwned):
    """Work that is due. It is written with the change that calls for it, and deleted when it is done."""

    class Kind(models.TextChoices):
        EXTRACT = "extract"
        ASSESS = "assess"
        REEXTRACT = "reextract"
        SCORE = "score"
        TIDY = "tidy"
        DELIVER = "deliver"
        MAIL = "mail"
        DIGEST = "digest"
        EXPORT = "export"
        ERASE = "erase"
        ERASE_AGAIN = "erase_again"

    class Priority(models.IntegerChoices):
        """A job runs only when none with a lower number is ready on its queue."""

        NORMAL = 0
        BULK = 1
        REPROCESS = 2

    patient = models.ForeignKey(Patient, on_delete=models.CASCADE, null=True, related_name="+")  # type: ignore[assignment]
    kind = models.CharField(max_length=16, help_text="A value of `Kind`.")
    subject_id = models.UUIDField(help_text="What to work on, such as a recording or a patient.")
    requests = models.IntegerField(default=1, help_text="Rises when the work is asked for again.")
    attempts = models.IntegerField(default=0, help_text="Runs that began and crashed, or are under way.")
    priority = models.SmallIntegerField(choices=Priority, default=Priority.NORMAL)
    due_at = models.DateTimeField(default=timezone.now, help_text="Since when the work is wanted.")
    ready_at = models.DateTimeField(default=timezone.now, help_text="Its next try, and its place in line.")

    of_all_kinds = models.Manager["Job"]()
    awaited = AwaitedJobs()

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
        indexes = [
            models.Index(fields=["kind", "priority", "ready_at"], name="job_ready"),
            models.Index(fields=["kind", "priority", "clinic", "ready_at"], name="job_ready_in_clinic"),
        ]


def queue_of(kind: str) -> str:
    """Cheap work never waits behind slow work, and no result waits for another system's answer."""
    return QUEUES.get(kind, ERRAND_QUEUE)


def kinds_on(queue: str) -> list[str]:
    return [kind for kind in Job.Kind.values if queue_of(kind) == queue]
