from datetime import datetime
from typing import Any

from django.db import models
from django.utils import timezone

from server.core.changes.triggers import InChangeFeed
from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import SameClinic


class Severity(models.TextChoices):
    """The most pressing first."""

    URGENT = "urgent"
    HIGH = "high"
    MODERATE = "moderate"


class Closure(models.TextChoices):
    """Why an alert closed, other than by the status that followed."""

    CLINICIAN = "clinician", "Closed by a clinician"
    NORMAL = "normal", "Later readings were within the limits"
    CORRECTED = "corrected", "Its readings no longer count"


class Alert(PatientOwned):
    """It opened at `created_at`. Only an all-clear or a clinician closes it; missing data never does."""

    class Kind(models.TextChoices):
        VERY_HIGH_PRESSURE = "very-high-pressure", "Very high pressure"
        LOW_PRESSURE = "low-pressure", "Low pressure"
        SLOW_PULSE = "slow-pulse", "Slow pulse"
        FAST_PULSE = "fast-pulse", "Fast pulse"
        NOCTURNAL_HYPERTENSION = "nocturnal-hypertension", "Nocturnal hypertension"
        HOME_HYPERTENSION = "home-hypertension", "High at home"
        DAYTIME_HYPERTENSION = "daytime-hypertension", "High by day"
        RISER = "riser", "Riser"
        NON_DIPPER = "non-dipper", "Non-dipper"

    kind = models.CharField(max_length=32, choices=Kind)
    finding = models.CharField(max_length=300, blank=True, help_text="The last known figures, in words.")
    found_on = models.DateField(null=True, help_text="The local date of the newest evidence for them.")
    excess = models.FloatField(
        default=0, help_text="How far beyond the limit: in mmHg, beats a minute, or points of the dip."
    )
    closed_at = models.DateTimeField(null=True)
    closed_as = models.CharField(
        max_length=16, blank=True, help_text="The status that followed, or a `Closure`."
    )
    closed_by = models.CharField(max_length=500, blank=True)
    closing_note = models.CharField(max_length=2000, blank=True)
    acknowledged_at = models.DateTimeField(null=True)
    acknowledged_by = models.CharField(max_length=500, blank=True)
    note = models.CharField(max_length=2000, blank=True)
    excess_seen = models.FloatField(default=0, help_text="When it was acknowledged or closed by a clinician.")
    earlier_acknowledgements = models.JSONField(
        default=list, help_text="Those that worsening undid: `at`, `by`, `note` and `reopened_at`."
    )
    reading_ids = models.JSONField(default=list, help_text="The cuff readings behind an urgent alert.")
    put_off_until = models.DateField(null=True, help_text="It asks for no attention before this day.")
    revision = models.PositiveIntegerField(default=1, help_text="Rises whenever it worsens.")

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(
                fields=["clinic", "patient", "kind"],
                condition=models.Q(closed_at=None),
                name="alert_open_once",
            ),
            InChangeFeed(name="alert_in_feed", type="alert"),
        ]
        indexes = [models.Index(fields=["clinic", "created_at", "id"], name="alert_by_age")]

    @property
    def severity(self) -> Severity:
        return SEVERITIES[self.kind]

    @property
    def rank(self) -> tuple[int, float]:
        """Sorts the most pressing first."""
        return list(Severity).index(self.severity), -self.excess

    @property
    def is_put_off(self) -> bool:
        """Today, on the patient's calendar."""
        until = self.put_off_until
        return until is not None and until > timezone.localdate(timezone=self.patient.zone)

    @property
    def earlier_notes(self) -> list[dict[str, Any]]:
        """The earlier acknowledgements, with their times parsed."""
        return [
            one | {name: datetime.fromisoformat(one[name]) for name in ("at", "reopened_at")}
            for one in self.earlier_acknowledgements
        ]


class AlertEvent(PatientOwned):
    """What happened to an alert at `created_at`. The alert holds only its present state."""

    class Action(models.TextChoices):
        OPENED = "opened", "opened"
        REOPENED = "reopened", "opened again"
        ACKNOWLEDGED = "acknowledged", "acknowledged"
        PUT_OFF = "put-off", "put off"
        RESUMED = "resumed", "taken up again"
        CLOSED = "closed", "closed"

    alert = models.ForeignKey(Alert, on_delete=models.CASCADE, related_name="events")
    action = models.CharField(max_length=16, choices=Action)
    author = models.CharField(max_length=500, blank=True, help_text="Empty where the evidence did it.")
    text = models.CharField(
        max_length=2000, blank=True, help_text="The author's note or reason, or the finding that opened it."
    )
    until = models.DateField(null=True, help_text="The day until which it was put off.")
    closed_as = models.CharField(max_length=16, blank=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            SameClinic(name="alertevent_alert_in_clinic", field="alert"),
            InChangeFeed(name="alertevent_in_feed", type="alert-event"),
        ]


class PatientLimits(PatientOwned):
    """Those limits for urgent alerts that override the clinic's."""

    limits = models.JSONField()
    changed_by = models.CharField(max_length=500)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = [
            *PatientOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "patient"], name="patientlimits_once"),
        ]


URGENT_KINDS = (
    Alert.Kind.VERY_HIGH_PRESSURE,
    Alert.Kind.LOW_PRESSURE,
    Alert.Kind.SLOW_PULSE,
    Alert.Kind.FAST_PULSE,
)
SEVERITIES: dict[str, Severity] = {
    **dict.fromkeys(Alert.Kind, Severity.HIGH),
    **dict.fromkeys(URGENT_KINDS, Severity.URGENT),
    Alert.Kind.NON_DIPPER: Severity.MODERATE,
}
