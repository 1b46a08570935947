from uuid import uuid4

from django.db import models

from algorithms.guidelines import ESC_2024
from server.core.tenancy.constraints import CURRENT_CLINIC, RowPolicy

SHORTEST_RETENTION_DAYS = 7  # time to notice a recording that was misread, and to fetch it
LONGEST_RETENTION_DAYS = 36_500
LONGEST_STALE_DAYS = 365
LONGEST_ESCALATION_MINUTES = 24 * 60
LONGEST_MESSAGE = 1000
URGENT_MESSAGE = (
    "A reading is outside your clinic's limits. Sit and rest for five minutes, then repeat it. If it is much "
    "the same, call your clinic now. If you have chest pain, shortness of breath, a severe headache, "
    "weakness, faintness, or trouble seeing or speaking, call the emergency number at once."
)


class Clinic(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    name = models.CharField(max_length=200)
    guideline = models.CharField(max_length=32, default=ESC_2024.key)
    requires_totp = models.BooleanField(default=False)
    retention_days = models.PositiveIntegerField(null=True, blank=True, help_text="Null keeps originals.")
    stale_after_days = models.PositiveSmallIntegerField(
        default=30, help_text="Then a status is no all-clear."
    )
    urgent_limits = models.JSONField(default=dict, blank=True, help_text="Those that the clinic has set.")
    urgent_message = models.CharField(max_length=LONGEST_MESSAGE, default=URGENT_MESSAGE)
    escalate_after_minutes = models.PositiveSmallIntegerField(
        default=30, db_default=30, help_text="Then an unacknowledged urgent alert is mailed to all."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [
            RowPolicy(name="clinic_own_clinic", using=f"id = {CURRENT_CLINIC}"),
            RowPolicy(
                name="clinic_dispatcher",
                using="current_setting('nightpulse.dispatcher', true) = 'on'",
                command="SELECT",
            ),
        ]


class ClinicOwned(models.Model):
    """The base of every table with clinic data. A subclass with constraints of its own repeats these."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    clinic = models.ForeignKey(Clinic, on_delete=models.CASCADE, related_name="+", db_index=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True
        constraints = [
            RowPolicy(name="%(class)s_own_clinic", using=f"clinic_id = {CURRENT_CLINIC}"),
            # What SameClinic points at.
            models.UniqueConstraint(fields=["clinic", "id"], name="%(class)s_in_clinic"),
        ]
