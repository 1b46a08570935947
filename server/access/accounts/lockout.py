"""Names and unlocks an account that django-axes has locked."""

from axes.utils import reset
from django.utils.crypto import salted_hmac

from server.access.accounts.addresses import ascii_spelling

_SALT = "server.accounts.lockout"  # stored attempts depend on it


def fingerprint(email: str) -> str:
    """Stands in for what was typed as an address, which now and then is a password."""
    return salted_hmac(_SALT, ascii_spelling(email), algorithm="sha256").hexdigest()


def unlock(*, email: str) -> None:
    reset(username=fingerprint(email))
