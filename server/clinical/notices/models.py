from zoneinfo import ZoneInfo

from django.db import models

from server.access.accounts.mail import Fault
from server.access.accounts.models import Membership
from server.clinical.alerts.models import Alert
from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import SameClinic
from server.core.tenancy.models import ClinicOwned


class Notice(PatientOwned):
    """One opening of an urgent alert, at `created_at`, and who has been mailed about it."""

    alert = models.ForeignKey(Alert, on_delete=models.CASCADE, related_name="+")
    sent_to = models.JSONField(default=dict, help_text="When the mail server took it, by member's id.")
    escalated_at = models.DateTimeField(null=True, help_text="Since when it is for every clinician.")
    finished_at = models.DateTimeField(null=True, help_text="All were told, or the alert was seen to.")

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="notice_alert_in_clinic", field="alert"),
            InChangeFeed(name="notice_in_feed", type="notice"),
        ]
        indexes = [
            models.Index(fields=["clinic", "created_at", "id"], name="notice_by_age"),
            models.Index(
                fields=["clinic", "created_at"],
                condition=models.Q(finished_at=None),
                name="notice_unfinished",
            ),
        ]


class Mailbox(ClinicOwned):
    """A member's choice of digest, and how mail to them has gone. Without a row, the defaults hold."""

    member = models.ForeignKey(Membership, on_delete=models.CASCADE, related_name="+")
    digest = models.BooleanField(default=False)
    digest_hour = models.PositiveSmallIntegerField(default=7)
    timezone = models.CharField(max_length=64, default="UTC")
    digest_due_at = models.DateTimeField(null=True)
    last_sent_at = models.DateTimeField(null=True)
    failures = models.PositiveIntegerField(default=0, help_text="In a row.")
    failing_since = models.DateTimeField(null=True)
    fault = models.CharField(max_length=16, choices=Fault, blank=True, help_text="Of the latest failure.")

    class Meta:
        constraints = [
            *ClinicOwned.Meta.constraints,
            SameClinic(name="mailbox_member_in_clinic", field="member"),
            models.UniqueConstraint(fields=["clinic", "member"], name="mailbox_once"),
        ]

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)
