from uuid import uuid4

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models

from server.access.accounts.addresses import spellings
from server.access.credentials.models import Credential
from server.core.tenancy.constraints import RowPolicy
from server.core.tenancy.models import ClinicOwned


class Users(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        """Where both spellings of an address have an account, the one that was typed."""
        email = (username or "").lower()
        return self.filter(email=email).first() or self.get(email__in=spellings(email))


class User(AbstractBaseUser):
    """Belongs to no clinic, because one person may work in several. A clinic reaches it by a membership."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    email = models.EmailField(unique=True, help_text="In lower case.")
    name = models.CharField(max_length=200)
    is_active = models.BooleanField(default=True)

    USERNAME_FIELD = "email"

    objects = Users()


class Role(models.TextChoices):
    """Each may do all that the ones before it may."""

    READ_ONLY = "read-only", "Read-only"
    CLINICIAN = "clinician", "Clinician"
    ADMINISTRATOR = "administrator", "Administrator"


class Membership(ClinicOwned):
    user = models.ForeignKey(User, on_delete=models.CASCADE, related_name="+")
    role = models.CharField(max_length=16, choices=Role)

    class Meta:
        constraints = [
            *ClinicOwned.Meta.constraints,
            models.UniqueConstraint(fields=["clinic", "user"], name="membership_once"),
            RowPolicy(
                name="membership_own",
                using="user_id = NULLIF(current_setting('nightpulse.member', true), '')::uuid",
                command="SELECT",
            ),
        ]

    def is_at_least(self, role: Role) -> bool:
        return Role.values.index(self.role) >= Role.values.index(role)


class Invitation(Credential):
    email = models.EmailField(help_text="In lower case.")
    role = models.CharField(max_length=16, choices=Role)
    invited_by = models.CharField(max_length=500)
    expires_at = models.DateTimeField()
    used_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [*ClinicOwned.Meta.constraints, *Credential.Meta.constraints]
