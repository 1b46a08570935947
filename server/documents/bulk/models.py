from django.db import models
from django.utils import timezone

from server.core.tenancy.constraints import SameClinic
from server.core.tenancy.models import ClinicOwned


class Export(ClinicOwned):
    """It has one job for as long as it exists, which writes its files and in the end deletes them."""

    class Status(models.TextChoices):
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"
        DISCARDED = "discarded"

    request = models.TextField(help_text="The address of the kick-off.")
    types = models.JSONField()
    since = models.DateTimeField(null=True)
    ignored = models.JSONField(help_text="What a lenient request asked for in vain, in sentences.")

    status = models.CharField(max_length=16, choices=Status, default=Status.RUNNING)
    transaction_time = models.DateTimeField()
    expires_at = models.DateTimeField()
    stage = models.PositiveSmallIntegerField(default=0, help_text="How many of its stages are written.")
    after = models.UUIDField(null=True, help_text="The last row written in the current stage.")

    @property
    def key_prefix(self) -> str:
        return f"{self.clinic_id}/exports/{self.id}"

    @property
    def is_over(self) -> bool:
        return self.status == self.Status.DISCARDED or self.expires_at <= timezone.now()


class ExportFile(ClinicOwned):
    class Section(models.TextChoices):
        OUTPUT = "output"
        DELETED = "deleted"
        ERROR = "error"

    export = models.ForeignKey(Export, on_delete=models.CASCADE, related_name="files")
    section = models.CharField(max_length=16, choices=Section)
    type = models.CharField(max_length=32)
    count = models.PositiveIntegerField()
    size = models.BigIntegerField()
    key = models.CharField(max_length=255)

    class Meta:
        constraints = [
            *ClinicOwned.Meta.constraints,
            SameClinic(name="exportfile_export_in_clinic", field="export"),
        ]
