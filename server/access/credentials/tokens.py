"""Secrets are long and random, so a fast unsalted hash protects them and can be looked up."""

import hashlib
import re
import secrets

from django.utils.crypto import salted_hmac

CODE_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # Crockford's base 32: no I, L, O or U to misread
CODE_GROUPS = 4  # of four characters: 80 bits
LOOKALIKES = str.maketrans("OIL", "011")


def new_token(prefix: str) -> str:
    return f"{prefix}_{secrets.token_urlsafe(32)}"


def derived_token(prefix: str, *parts: str) -> str:
    """The same for the same parts, and only this server can work it out."""
    return f"{prefix}_{salted_hmac(prefix, repr(parts), algorithm='sha256').hexdigest()}"


def new_code() -> str:
    return "-".join("".join(secrets.choice(CODE_ALPHABET) for _ in range(4)) for _ in range(CODE_GROUPS))


def canonical_code(typed: str) -> str:
    return re.sub(r"[\s-]", "", typed).upper().translate(LOOKALIKES)


def hash_secret(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
