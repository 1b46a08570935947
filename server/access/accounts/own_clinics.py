"""The clinics of one person, read before any of them is chosen."""

from uuid import UUID

from server.access.accounts.models import Membership, User
from server.core.tenancy.scope import clinic_scope, member_scope


def clinic_ids(user: User) -> list[UUID]:
    with member_scope(user.id):
        return list(Membership.objects.filter(user=user).values_list("clinic_id", flat=True))


def memberships(user: User) -> list[Membership]:
    """With their clinics, each of which can be read only in its own scope."""
    found: list[Membership] = []
    for clinic_id in clinic_ids(user):
        with clinic_scope(clinic_id):
            found += Membership.objects.filter(user=user).select_related("clinic")
    return sorted(found, key=lambda membership: membership.clinic.name.casefold())


def clinics_requiring_totp(user: User) -> list[str]:
    return [one.clinic.name for one in memberships(user) if one.clinic.requires_totp]
