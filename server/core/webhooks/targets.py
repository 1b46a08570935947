"""Where a webhook may go. A clinic chooses the URL, and must not reach the operator's network through it."""

import re
from dataclasses import dataclass
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.parse import urlsplit

from django.conf import settings

from algorithms.errors import InputError

DEFAULT_PORTS = {"https": 443, "http": 80}
HOST_NAME = re.compile(r"([a-z0-9_-]{1,63}\.)*[a-z0-9_-]{1,63}\.?")
# Resolvers read 2130706433, 0x7f.1 and 0177.0.0.1 as addresses. No top-level domain is a number.
ENDS_IN_NUMBER = re.compile(r"(^|\.)(\d+|0x[0-9a-f]*)\.?$")
# Outside it lie, among others, the IPv4-mapped, IPv4-compatible and NAT64 forms of any IPv4 address.
GLOBAL_UNICAST = ip_network("2000::/3")
# What `is_global` lets through, in some versions of Python or in all.
ALSO_INTERNAL = [
    ip_network("168.63.129.16/32"),  # Azure's host agent
    ip_network("192.0.0.0/24"),  # protocol assignments
    ip_network("192.88.99.0/24"),  # 6to4 relays
    ip_network("2001::/23"),  # protocol assignments, with Teredo
    ip_network("2002::/16"),  # 6to4
    ip_network("3fff::/20"),  # documentation
]


@dataclass(frozen=True)
class Target:
    tls: bool
    host: str
    port: int
    authority: str
    path: str

    @property
    def allowed_by_operator(self) -> bool:
        named = {host.strip().strip("[]").lower() for host in settings.WEBHOOK_ALLOWED_HOSTS}
        return self.host in named

    def check_addresses(self, addresses: list[str]) -> None:
        """Does not say which address it was, since that would map the operator's network."""
        if not self.allowed_by_operator and not all(_is_public(ip_address(found)) for found in addresses):
            raise InputError(
                "The host has an address that is not public, and the operator has not allowed it."
            )


def target_of(url: str) -> Target:
    """Refuses all that can be told without resolving the name."""
    target = _parsed(url)
    if not target.tls and not target.allowed_by_operator:
        raise InputError("The URL must begin with https://, unless the operator has allowed its host.")
    if _is_address(target.host):
        target.check_addresses([target.host])
    elif ENDS_IN_NUMBER.search(target.host):
        raise InputError("Write an IPv4 address as four decimal numbers.")
    elif not HOST_NAME.fullmatch(target.host):
        raise InputError("The URL's host is neither a name nor an address.")
    return target


def _parsed(url: str) -> Target:
    if not re.fullmatch(r"[!-~]+", url) or "\\" in url:
        raise InputError(
            "The URL may hold only ASCII, with no space or backslash. "
            "Percent-encode its path, and give an international host in its xn-- form."
        )
    try:
        parts = urlsplit(url)
        port = parts.port
    except ValueError as error:
        raise InputError("The URL's host or port is malformed.") from error
    if parts.scheme not in DEFAULT_PORTS or not parts.hostname:
        raise InputError("The URL must begin with https:// and a host.")
    if "@" in parts.netloc:
        raise InputError("The URL must hold no user name or password. Check the signature instead.")
    if port == 0 or "%" in parts.netloc:
        raise InputError("The URL's host or port is malformed.")
    path = (parts.path or "/") + (f"?{parts.query}" if parts.query else "")
    return Target(
        parts.scheme == "https", parts.hostname, port or DEFAULT_PORTS[parts.scheme], parts.netloc, path
    )


def _is_address(host: str) -> bool:
    try:
        ip_address(host)
    except ValueError:
        return False
    return True


def _is_public(address: IPv4Address | IPv6Address) -> bool:
    if address.version == 6 and address not in GLOBAL_UNICAST:
        return False
    return address.is_global and not address.is_multicast and not any(address in net for net in ALSO_INTERNAL)
