"""Plain-text mail, through the server that EMAIL_URL names."""

import logging

from django.conf import settings
from django.core.mail import send_mail

logger = logging.getLogger(__name__)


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
