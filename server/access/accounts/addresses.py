"""An e-mail address with a non-ASCII domain has two spellings, and browsers send the `xn--` one."""

import unicodedata

ACE_PREFIX = "xn--"


def ascii_spelling(email: str) -> str:
    mailbox, at, domain = email.lower().rpartition("@")
    labels = unicodedata.normalize("NFC", domain).split(".")
    return mailbox + at + ".".join(map(_encoded, labels))


def spellings(email: str) -> set[str]:
    """In lower case. Either may be the stored one."""
    mailbox, at, domain = ascii_spelling(email).rpartition("@")
    return {email.lower(), mailbox + at + domain, mailbox + at + ".".join(map(_decoded, domain.split(".")))}


# Python's `idna` codec would make "ss" of "ß", which is another domain.
def _encoded(label: str) -> str:
    return label if label.isascii() else ACE_PREFIX + label.encode("punycode").decode()


def _decoded(label: str) -> str:
    try:
        decoded = label.removeprefix(ACE_PREFIX).encode().decode("punycode")
    except UnicodeError:
        return label
    return decoded if decoded.isprintable() and _encoded(decoded) == label else label
