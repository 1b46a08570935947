"""Links that let a person choose a new password. Django's token dies with the password that it replaces."""

from concurrent.futures import ThreadPoolExecutor

from django.contrib.auth.tokens import default_token_generator
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode
from redis import RedisError

from server.accounts import authenticators, lockout, mail
from server.accounts.models import User
from server.errors import ConflictError
from server.redis_client import redis_client

MOST_PER_HOUR = 3

# Mail leaves in the background, or the time that an answer takes would tell who has an account.
outbox = ThreadPoolExecutor(max_workers=1)


def reset_path(user: User) -> str:
    who = urlsafe_base64_encode(str(user.id).encode())
    return reverse("password-reset-link", args=[who, default_token_generator.make_token(user)])


def mail_reset_link(*, email: str, origin: str) -> None:
    """Behaves alike whether or not the address has an account."""
    _count_request(email)
    if user := User.objects.filter(email=email.lower(), is_active=True).first():
        text = render_to_string("portal/signin/reset_mail.txt", {"link": origin + reset_path(user)})
        outbox.submit(mail.send, user.email, "Choose a new Nightpulse password", text)


def reset_account(*, user: User, second_factor: bool) -> str:
    """An operator's way to let a person back in. Returns the path of a reset link."""
    lockout.unlock(email=user.email)
    if second_factor:
        authenticators.forget(user=user)
    return reset_path(user)


def _count_request(email: str) -> None:
    key = f"nightpulse:password-resets:{lockout.fingerprint(email)}"
    pipeline = redis_client().pipeline()
    pipeline.set(key, 0, ex=3600, nx=True)
    pipeline.incr(key)
    try:
        _, count = pipeline.execute()
    except RedisError as error:
        raise ConflictError("No link can be sent just now. Try again in a few minutes.") from error
    if count > MOST_PER_HOUR:
        raise ConflictError(
            f"A link was asked for {MOST_PER_HOUR} times within an hour. Use the latest, or try again later."
        )
