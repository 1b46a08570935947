from datetime import datetime
from typing import Any

from django.db import models
from django.utils import timezone

from server.core.patients.models import Patient, PatientOwned
from server.core.tenancy.constraints import SameClinic
from server.core.tenancy.models import ClinicOwned

LONGEST_URL = 2000


class EventType(models.TextChoices):
    RECORDING_PROCESSED = "recording.processed", "A recording was processed"
    RECORDING_FAILED = "recording.failed", "A recording failed"
    ASSESSMENT_CHANGED = "assessment.changed", "An assessment changed"
    ALERT_OPENED = "alert.opened", "An alert opened"
    ALERT_CLOSED = "alert.closed", "An alert closed"
    PING = "ping", "A test"


SUBSCRIBABLE = [(kind.value, kind.label) for kind in EventType if kind != EventType.PING]


class Webhook(ClinicOwned):
    """A receiver. Lock its row before any of its deliveries or its job."""

    url = models.CharField(max_length=LONGEST_URL)
    event_types = models.JSONField()
    enabled = models.BooleanField(default=True)
    disabled_reason = models.CharField(max_length=200, blank=True)
    secret = models.CharField(max_length=100)  # signing needs the secret itself, so a hash will not do
    previous_secret = models.CharField(max_length=100, blank=True)
    previous_secret_expires_at = models.DateTimeField(null=True)
    troubles = models.IntegerField(default=0, help_text="Attempts in a row that found it down or overloaded.")
    paused_until = models.DateTimeField(null=True, help_text="The receiver is left alone until then.")

    @property
    def overlapping(self) -> bool:
        return bool(self.previous_secret_expires_at and self.previous_secret_expires_at > timezone.now())

    @property
    def paused(self) -> bool:
        return bool(self.paused_until and self.paused_until > timezone.now())


class Delivery(PatientOwned):
    """One event for one receiver. Its id is the `webhook-id`. A ping has no patient."""

    class Status(models.TextChoices):
        PENDING = "pending"
        DELIVERED = "delivered"
        FAILED = "failed"

    patient = models.ForeignKey(Patient, on_delete=models.CASCADE, null=True, related_name="+")  # type: ignore[assignment]
    webhook = models.ForeignKey(Webhook, on_delete=models.CASCADE, related_name="deliveries", db_index=False)
    type = models.CharField(max_length=32, choices=EventType)
    data = models.JSONField()
    status = models.CharField(max_length=16, choices=Status, default=Status.PENDING)
    error = models.CharField(max_length=200, blank=True, help_text="Why it was given up.")
    attempts = models.JSONField(default=list)
    failures = models.IntegerField(default=0, help_text="Since it was written or last replayed.")
    due_at = models.DateTimeField(help_text="While it is pending.")
    retried_until = models.DateTimeField()
    finished_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="delivery_webhook_in_clinic", field="webhook"),
        ]
        indexes = [
            models.Index(fields=["webhook", "created_at"], name="delivery_by_age"),
            models.Index(fields=["webhook", "finished_at"], name="delivery_by_end"),
            models.Index(
                fields=["webhook", "due_at"], condition=models.Q(status="pending"), name="delivery_due"
            ),
        ]

    @property
    def payload(self) -> dict[str, Any]:
        return {"type": self.type, "timestamp": self.created_at.isoformat(), "data": self.data}

    @property
    def next_attempt_at(self) -> datetime | None:
        if self.status != self.Status.PENDING:
            return None
        return max(self.due_at, self.webhook.paused_until or self.due_at)
