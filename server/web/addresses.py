from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> IPv4Address | IPv6Address | None:
    address = request.META.get("REMOTE_ADDR", "")
    if settings.SECURE_PROXY_SSL_HEADER:  # only the entry that our own proxy added can be believed
        address = request.headers.get("X-Forwarded-For", address).rpartition(",")[2].strip()
    try:
        parsed = ip_address(address.partition("%")[0])  # Postgres takes no zone
    except ValueError:
        return None
    return getattr(parsed, "ipv4_mapped", None) or parsed


def neighbourhood(address: IPv4Address | IPv6Address) -> IPv4Address | IPv6Address:
    """Shared by many homes."""
    return ip_network((address, 24 if address.version == 4 else 40), strict=False).network_address
