from datetime import date, datetime
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.expressions import RawSQL
from django.utils.timezone import localdate

from algorithms.guidelines import GUIDELINES, Guideline
from server.core.changes.triggers import InChangeFeed
from server.core.patients.folding import folded
from server.core.tenancy.constraints import SameClinic, own_patient_policy
from server.core.tenancy.models import ClinicOwned

EARLIEST_BIRTH_YEAR = 1900


def check_birth_date(day: date) -> None:
    if day > localdate():
        raise ValidationError("This date is in the future.")
    if day.year < EARLIEST_BIRTH_YEAR:
        raise ValidationError(f"This date is before {EARLIEST_BIRTH_YEAR}.")


class Patient(ClinicOwned):
    class Status(models.TextChoices):
        ACTIVE = "active"
        PAUSED = "paused"
        DISCHARGED = "discharged"

    class Sex(models.TextChoices):
        """FHIR's administrative gender."""

        FEMALE = "female"
        MALE = "male"
        OTHER = "other"
        UNKNOWN = "unknown"

    external_id = models.CharField(max_length=200)
    name = models.CharField(max_length=200, blank=True)
    timezone = models.CharField(max_length=64)
    status = models.CharField(max_length=16, choices=Status, default=Status.ACTIVE, db_default="active")
    birth_date = models.DateField(null=True, blank=True, validators=[check_birth_date])
    sex = models.CharField(max_length=16, choices=Sex, default=Sex.UNKNOWN, db_default="unknown")
    phone = models.CharField(max_length=50, blank=True, default="", db_default="")
    email = models.EmailField(blank=True, default="", db_default="")
    address = models.CharField(max_length=500, blank=True, default="", db_default="")
    conditions = models.CharField(max_length=2000, blank=True, default="", db_default="")
    medication = models.CharField(
        max_length=2000, blank=True, default="", db_default="", help_text="What they take now."
    )
    targets = models.JSONField(
        default=dict, db_default={}, blank=True, help_text="In place of the guideline's."
    )
    responsible = models.ForeignKey(
        "accounts.Membership", on_delete=models.SET_NULL, null=True, blank=True, related_name="+"
    )
    former_timezones = models.JSONField(
        default=list, db_default=[], help_text="Each with its `timezone` and `until`, oldest first."
    )
    updated_at = models.DateTimeField(auto_now=True)
    search_key = models.GeneratedField(
        expression=RawSQL(folded("name || ' ' || external_id"), ()),
        output_field=models.TextField(),
        db_persist=True,
    )

    class Meta:
        constraints = [
            *ClinicOwned.Meta.constraints,
            own_patient_policy("id"),
            models.UniqueConstraint(fields=["clinic", "external_id"], name="patient_external_id_once"),
            SameClinic(name="patient_responsible_in_clinic", field="responsible"),
            InChangeFeed(name="patient_in_feed", type="patient", patient="id"),
        ]
        indexes = [models.Index(fields=["clinic", "created_at", "id"], name="patient_by_age")]

    @property
    def guideline(self) -> Guideline:
        """The clinic's, under this patient's own targets. For a stored result, see `guideline_of`."""
        return GUIDELINES[self.clinic.guideline].with_targets(self.targets)

    @property
    def age(self) -> int | None:
        if not (born := self.birth_date):
            return None
        today = localdate(timezone=self.zone)
        return max(0, today.year - born.year - ((today.month, today.day) < (born.month, born.day)))

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    @property
    def former_zones(self) -> list[ZoneInfo]:
        return [ZoneInfo(former["timezone"]) for former in self.former_timezones]

    def zone_at(self, time: datetime) -> ZoneInfo:
        """The zone that was on record then."""
        later = (one for one in self.former_timezones if time < datetime.fromisoformat(one["until"]))
        return next((ZoneInfo(one["timezone"]) for one in later), self.zone)


class PatientOwned(ClinicOwned):
    """The base of every table with a patient's data."""

    patient = models.ForeignKey(Patient, on_delete=models.CASCADE, related_name="+")

    class Meta:
        abstract = True
        constraints = [
            *ClinicOwned.Meta.constraints,
            own_patient_policy("patient_id"),
            SameClinic(name="%(class)s_patient_in_clinic", field="patient"),
        ]
