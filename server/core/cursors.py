"""A cursor is encrypted: a patient's id beside a date, a rank or a filter tells of their health."""

import json
from base64 import b64decode, urlsafe_b64encode
from collections.abc import Sequence

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESSIV
from django.utils.crypto import salted_hmac
from rest_framework.exceptions import ValidationError

PADDED_BYTES = 128  # so that its length tells nothing either; with the tag, base64 needs no `=`


def encrypt_cursor(values: Sequence[str], *, purpose: str) -> str:
    """The same values give the same cursor, so an unchanged page keeps its ETag."""
    plain = json.dumps(values).encode().ljust(PADDED_BYTES)
    return urlsafe_b64encode(_cipher().encrypt(plain, [purpose.encode()])).decode()


def decrypt_cursor(cursor: str, *, purpose: str) -> list[str]:
    try:
        sealed = b64decode(cursor, altchars=b"-_", validate=True)
        return list(json.loads(_cipher().decrypt(sealed, [purpose.encode()])))
    except (InvalidTag, ValueError) as error:
        raise ValidationError(
            {"cursor": ["Not one of this list's. Follow `next`, or start again."]}
        ) from error


def _cipher() -> AESSIV:
    return AESSIV(salted_hmac("cursor", "", algorithm="sha512").digest())
