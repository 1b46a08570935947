from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone

from server.core.patients.models import PatientOwned
from server.core.tenancy.constraints import RowPolicy
from server.core.tenancy.models import ClinicOwned

USUAL_REQUESTS_PER_MINUTE = 6000  # room for a bulk load or tight polling
MOST_REQUESTS_PER_MINUTE = 1_000_000


class Credential(ClinicOwned):
    """Only the secret's hash is stored; the secret is shown once."""

    secret_hash = models.CharField(max_length=64, db_index=True)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True
        constraints = [
            RowPolicy(
                name="%(class)s_presented",
                using="secret_hash = NULLIF(current_setting('nightpulse.credential', true), '')",
                command="SELECT",
            )
        ]


class Scope(models.TextChoices):
    """None includes another."""

    READ = "read"
    WRITE = "write"
    ADMIN = "admin"


def all_scopes() -> list[str]:
    return list(Scope.values)


class ApiKey(Credential):
    name = models.CharField(max_length=100, default="", help_text="What uses it.")
    hint = models.CharField(max_length=12, help_text="How the key begins.")
    scopes = ArrayField(models.CharField(max_length=16, choices=Scope), default=all_scopes)
    expires_at = models.DateTimeField(null=True)
    requests_per_minute = models.IntegerField(default=USUAL_REQUESTS_PER_MINUTE)

    class Meta:
        constraints = [*ClinicOwned.Meta.constraints, *Credential.Meta.constraints]

    @property
    def has_expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()


class EnrolmentCode(Credential, PatientOwned):
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [*PatientOwned.Meta.constraints, *Credential.Meta.constraints]


class Device(Credential, PatientOwned):
    """A patient's phone, paired with one kind of sensor."""

    kind = models.CharField(max_length=16)
    last_sync_at = models.DateTimeField(null=True, help_text="When it last delivered something.")

    class Meta:
        constraints = [*PatientOwned.Meta.constraints, *Credential.Meta.constraints]
