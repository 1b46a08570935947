"""Plain-text mail, through the server that EMAIL_URL names."""

import logging
from smtplib import SMTPAuthenticationError, SMTPDataError, SMTPRecipientsRefused, SMTPSenderRefused
from ssl import SSLError
from urllib.parse import urlsplit

from django.conf import settings
from django.core.mail import EmailMessage, send_mail
from django.db.models import TextChoices

logger = logging.getLogger(__name__)


class Fault(TextChoices):
    """In our own words, because a server's may quote an address or a password."""

    UNREACHABLE = "unreachable", "The mail server cannot be reached, or broke off."
    TLS = "tls", "No secure connection to the mail server could be made."
    SIGN_IN = "sign-in", "The mail server refuses the user name or password in EMAIL_URL."
    SENDER = "sender", "The mail server refuses the sender, DEFAULT_FROM_EMAIL."
    DEFERRED = "deferred", "The mail server will not take mail for this address just now."
    REFUSED = "refused", "The mail server refuses mail for this address."


SERVER_FAULTS = {Fault.UNREACHABLE, Fault.TLS, Fault.SIGN_IN, Fault.SENDER}  # the same for every address


def is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


def send(to: str, subject: str, text: str) -> bool:
    """Whether a mail server took the message."""
    if not is_set_up():
        return False
    try:
        return send_mail(" ".join(subject.split()), text, None, [to]) == 1
    except (OSError, ValueError) as error:
        # The error's own text may quote the address.
        logger.error("A mail was not sent: %s", type(error).__name__)
        return False


def attempt(*, to: str, subject: str, text: str, key: str) -> Fault | None:
    """For mail that is retried: None if the server took it. Mailboxes know a repeat by its `key`."""
    if not is_set_up():
        return Fault.UNREACHABLE
    headers = {
        "Message-ID": f"<{key}@{urlsplit(settings.SITE_URL).hostname}>",
        "Auto-Submitted": "auto-generated",  # RFC 3834: no out-of-office replies
    }
    try:
        EmailMessage(subject, text, to=[to], headers=headers).send()
    except (OSError, ValueError) as error:
        logger.error("A mail was not sent: %s", type(error).__name__)
        return _fault(error)
    return None


def _fault(error: OSError | ValueError) -> Fault:
    match error:
        case SMTPRecipientsRefused():
            code = max(code for code, _ in error.recipients.values())
        case SMTPDataError():
            code = error.smtp_code
        case SMTPAuthenticationError():
            return Fault.SIGN_IN
        case SMTPSenderRefused():
            return Fault.SENDER
        case SSLError():
            return Fault.TLS
        case OSError():
            return Fault.UNREACHABLE
        case _:  # an address that SMTP cannot carry
            return Fault.REFUSED
    return Fault.REFUSED if code >= 500 else Fault.DEFERRED
