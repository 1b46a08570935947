from datetime import datetime
from zoneinfo import ZoneInfo

from django.db import models
from django.db.models.expressions import RawSQL

from server.core.changes.triggers import InChangeFeed
from server.core.patients.folding import folded
from server.core.tenancy.constraints import SameClinic, own_patient_policy
from server.core.tenancy.models import ClinicOwned


class Patient(ClinicOwned):
    external_id = models.CharField(max_length=200)
    name = models.CharField(max_length=200, blank=True)
    timezone = models.CharField(max_length=64)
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
            InChangeFeed(name="patient_in_feed", type="patient", patient="id"),
        ]
        indexes = [models.Index(fields=["clinic", "created_at", "id"], name="patient_by_age")]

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
