"""The one way into a clinic: a secret link, good once, for the account with one address."""

from datetime import timedelta
from urllib.parse import urljoin

from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from algorithms.errors import InputError
from server.access.accounts import actors, mail
from server.access.accounts.addresses import spellings
from server.access.accounts.models import Invitation, Membership, User
from server.access.credentials.selectors import live_credential
from server.access.credentials.tokens import hash_secret, new_token
from server.core.audit.log import record
from server.core.audit.patients import note_change
from server.core.errors import ConflictError
from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import clinic_scope

LIFETIME = timedelta(days=7)
LONGEST_ADDRESS = 254
NO_LONGER_VALID = "This invitation has been used, has expired or was revoked. Ask the clinic for a new one."


def unanswered() -> QuerySet[Invitation]:
    """Includes the expired ones, so that an administrator sees who never came."""
    return Invitation.objects.filter(used_at=None, revoked_at=None)


def acceptable() -> QuerySet[Invitation]:
    return unanswered().filter(expires_at__gt=timezone.now())


def invite(*, clinic: Clinic, email: str, role: str, author: str) -> tuple[Invitation, str]:
    """Replaces any earlier invitation. Goes the same way whether or not the address has an account."""
    email = email.lower()
    if len(email) > LONGEST_ADDRESS:
        raise InputError(f"An e-mail address has at most {LONGEST_ADDRESS} characters.")
    if Membership.objects.filter(user__email__in=spellings(email)).exists():
        raise ConflictError(f"{email} is already a member of this clinic.")
    _revoke_unanswered(email)
    secret = new_token("npi")
    invitation = Invitation.objects.create(
        clinic=clinic,
        email=email,
        role=role,
        invited_by=author,
        secret_hash=hash_secret(secret),
        expires_at=timezone.now() + LIFETIME,
    )
    note_change("role", old=None, new=role)
    return invitation, secret


def link(*, site: str, secret: str) -> str:
    """Browsers send no fragment, so the secret reaches no server's log."""
    return f"{urljoin(site, reverse('invitation'))}#{secret}"


def deliver(*, invitation: Invitation, secret: str, site: str) -> str | None:
    """Mails the link. Returns it only if that failed, for the inviter to pass on."""
    address = link(site=site, secret=secret)
    text = render_to_string("portal/invitation/mail.txt", {"invitation": invitation, "link": address})
    mailed = mail.send(invitation.email, f"Join {invitation.clinic.name} on Nightpulse", text)
    return None if mailed else address


def find(secret: str) -> Invitation:
    invitation = live_credential(Invitation, secret)
    if invitation is None:
        raise InputError(
            "This invitation is not known. Check that the link is whole and is the newest one, "
            "or ask the clinic for another."
        )
    if invitation.used_at:
        raise InputError("This invitation has been used. If that was you, sign in.")
    if invitation.expires_at <= timezone.now():
        raise InputError("This invitation has expired. Ask the clinic for a new one.")
    return invitation


def accept(*, invitation: Invitation, name: str, password: str) -> User:
    """Makes the account of a new person. It never touches an account that exists."""
    newcomer = User(email=invitation.email, name=name)
    newcomer.set_password(password)
    with clinic_scope(invitation.clinic_id):
        user, created = User.objects.get_or_create(
            email__in=spellings(newcomer.email),
            defaults={"email": newcomer.email, "name": name, "password": newcomer.password},
        )
        if not created:
            raise ConflictError("This address has an account already. Sign in to accept the invitation.")
        accept_as(invitation=invitation, user=user)
    return user


def accept_as(*, invitation: Invitation, user: User) -> None:
    if user.email not in spellings(invitation.email):
        raise InputError(f"This invitation is for {invitation.email}. Sign in with that address.")
    with clinic_scope(invitation.clinic_id):
        # One UPDATE both checks and spends it, so it cannot be used twice.
        if not acceptable().filter(id=invitation.id).update(used_at=timezone.now()):
            raise InputError(NO_LONGER_VALID)
        Membership.objects.get_or_create(
            clinic_id=invitation.clinic_id, user=user, defaults={"role": invitation.role}
        )
        _revoke_unanswered(user.email)  # a spare link would let a removed member back in
        member = actors.of_member(user)
        record(
            clinic_id=invitation.clinic_id, actor=member, action="accept invitation", object_id=invitation.id
        )


def revoke(*, invitation: Invitation) -> None:
    """Refuses a used one, or the caller would believe that its member had been shut out."""
    unanswered().filter(id=invitation.id).update(revoked_at=timezone.now())
    invitation.refresh_from_db()
    if invitation.used_at:
        raise ConflictError(f"{invitation.email} has already accepted. Remove the member instead.")


def _revoke_unanswered(email: str) -> None:
    unanswered().filter(email__in=spellings(email)).update(revoked_at=timezone.now())
