"""Who works in a clinic, and in which role."""

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone
from django_otp.plugins.otp_totp.models import TOTPDevice

from server.access.accounts import actors
from server.access.accounts.models import Membership, Role
from server.core.audit.patients import note_change, note_subject
from server.core.errors import ConflictError
from server.core.patients.models import Patient
from server.core.tenancy.services import locked_clinic


def members() -> QuerySet[Membership]:
    """The members of the clinic in scope, each with `has_totp`."""
    authenticators = TOTPDevice.objects.filter(user=OuterRef("user"), confirmed=True)
    return Membership.objects.select_related("user").annotate(has_totp=Exists(authenticators))


def change_role(*, member: Membership, role: str) -> None:
    if role != Role.ADMINISTRATOR:
        _keep_an_administrator(leaving=member)
    note_subject(actors.of_member(member.user).label)
    note_change("role", old=member.role, new=role)
    Membership.objects.filter(id=member.id).exclude(role=role).update(role=role)
    member.role = role


def remove(*, member: Membership) -> None:
    """The account stays, because it may belong to other clinics."""
    _keep_an_administrator(leaving=member)
    note_subject(actors.of_member(member.user).label)
    # Deleting would do the same, but unseen by those who follow `updated_at`.
    Patient.objects.filter(responsible=member).update(responsible=None, updated_at=timezone.now())
    member.delete()


def _keep_an_administrator(*, leaving: Membership) -> None:
    locked_clinic(leaving.clinic_id)  # or two who step down at once would each count on the other
    administrators = Membership.objects.filter(role=Role.ADMINISTRATOR, user__is_active=True)
    if list(administrators.values_list("id", flat=True)) == [leaving.id]:
        raise ConflictError("This is the clinic's last administrator. Make someone else one first.")
