"""Slows the guessing of enrolment codes. Counts are in Redis, so all web processes share them."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from ipaddress import ip_address, ip_network

from django.conf import settings
from redis import RedisError
from rest_framework.exceptions import Throttled
from rest_framework.request import Request

from server.redis_client import redis_client

MOST_FAILURES = 30  # room for a waiting room of patients who mistype behind one address
PERIOD_S = 600


@contextmanager
def limited_attempt(request: Request) -> Iterator[None]:
    """Only an attempt that raises counts. Without Redis all are let through: a code has 80 bits."""
    key = f"nightpulse:enrolment-failures:{_network(request)}"
    with suppress(RedisError):
        # Counted beforehand, so that attempts made side by side cannot all slip under the limit.
        failures, wait_s = _count(key, 1)
        if failures > MOST_FAILURES:
            raise Throttled(wait_s, "Too many wrong codes.")
    yield
    with suppress(RedisError):
        _count(key, -1)


def _count(key: str, change: int) -> tuple[int, int]:
    """The new count, and the seconds until it lapses."""
    pipeline = redis_client().pipeline()
    pipeline.set(key, 0, ex=PERIOD_S, nx=True)
    pipeline.incrby(key, change)
    pipeline.ttl(key)
    _, count, wait_s = pipeline.execute()
    return count, wait_s


def _network(request: Request) -> str:
    address = request.META.get("REMOTE_ADDR", "")
    if settings.SECURE_PROXY_SSL_HEADER:  # only the entry that our own proxy added can be believed
        address = request.headers.get("X-Forwarded-For", address).rpartition(",")[2].strip()
    try:
        parsed = ip_address(address)
    except ValueError:
        return "unknown"
    parsed = getattr(parsed, "ipv4_mapped", None) or parsed
    return str(
        ip_network((parsed, 64), strict=False) if parsed.version == 6 else parsed
    )  # one home has a /64
