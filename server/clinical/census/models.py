from django.db import models

from server.core.tenancy.models import ClinicOwned


class DailyCount(ClinicOwned):
    """The groups' sizes at `created_at`. It names no patient, and is never rewritten."""

    date = models.DateField(help_text="In UTC.")
    counts = models.JSONField(help_text="By group.")

    class Meta:
        constraints = [
            *ClinicOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "date"], name="dailycount_once"),
        ]
