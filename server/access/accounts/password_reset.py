"""Links that let a person choose a new password. Django's token dies with the password that it replaces."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from urllib.parse import urljoin
from uuid import UUID

from django.contrib.auth.tokens import default_token_generator
from django.core.mail import get_connection
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from redis import RedisError

from algorithms.errors import InputError
from server.access.accounts import authenticators, lockout, mail, own_clinics
from server.access.accounts.addresses import spellings
from server.access.accounts.models import User
from server.core.audit.log import OPERATOR, record
from server.core.errors import ConflictError
from server.core.redis_client import redis_client
from server.core.tenancy.scope import clinic_scope

MOST_PER_HOUR = 3

# Mail leaves in the background, or the time that an answer takes would tell who has an account.
outbox = ThreadPoolExecutor(max_workers=1)


def link(*, site: str, user: User) -> str:
    """Browsers send no fragment, so the token reaches no server's log."""
    page = urljoin(site, reverse("password-reset-link"))
    return f"{page}#{user.id.hex}.{default_token_generator.make_token(user)}"


def find(secret: str) -> User:
    """Whose password the fragment of a link may replace."""
    who, _, token = secret.partition(".")
    with suppress(ValueError, User.DoesNotExist):
        user = User.objects.get(id=UUID(who), is_active=True)
        if default_token_generator.check_token(user, token):
            return user
    raise InputError(
        "This link is not whole, or no longer works. "
        "A link works once, within an hour, and only until you next sign in."
    )


def mail_reset_link(*, email: str, site: str) -> None:
    """Behaves alike whether or not the address has an account."""
    _count_request(email)
    if user := User.objects.filter(email__in=spellings(email), is_active=True).first():
        text = render_to_string("portal/signin/reset_mail.txt", {"link": link(site=site, user=user)})
        outbox.submit(_send, user.email, text)
    else:
        outbox.submit(_try_mail_server, email)


@transaction.atomic
def reset_account(*, user: User, second_factor: bool) -> None:
    """An operator's way to let a person back in, which each of their clinics is told of."""
    lockout.unlock(email=user.email)
    if second_factor:
        authenticators.forget(user=user)
        # Otherwise the lost phone's session, and whoever was waiting at the code, would now be let in.
        user.set_unusable_password()
        user.save(update_fields=["password"])
    action = "reset account and second factor" if second_factor else "reset account"
    for member in own_clinics.memberships(user):
        with clinic_scope(member.clinic_id):
            record(clinic_id=member.clinic_id, actor=OPERATOR, action=action, object_id=member.id)


def _send(email: str, text: str) -> None:
    if not mail.send(email, "Choose a new Nightpulse password", text):
        _take_back_request(email)


def _try_mail_server(email: str) -> None:
    """Or, while the server is down, only an address with no account would ever reach the limit."""
    try:
        with get_connection():
            pass
    except OSError:
        _take_back_request(email)


def _take_back_request(email: str) -> None:
    with suppress(RedisError):
        if redis_client().decr(_count_key(email)) in (0, -1):  # -1: the hour ended meanwhile
            redis_client().delete(_count_key(email))


def _count_key(email: str) -> str:
    return f"nightpulse:password-resets:{lockout.fingerprint(email)}"


def _count_request(email: str) -> None:
    key = _count_key(email)
    pipeline = redis_client().pipeline()
    pipeline.set(key, 0, ex=3600, nx=True)
    pipeline.incr(key)
    try:
        _, count = pipeline.execute()
    except RedisError as error:
        raise ConflictError("No link can be sent just now. Try again in a few minutes.") from error
    if count > MOST_PER_HOUR:
        _take_back_request(email)
        raise ConflictError(
            f"A link was asked for {MOST_PER_HOUR} times within an hour. Use the latest, or try again later."
        )
