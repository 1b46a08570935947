"""Slows the guessing of enrolment codes."""

from collections.abc import Iterator
from contextlib import contextmanager
from ipaddress import ip_network

from rest_framework.exceptions import Throttled
from rest_framework.request import Request

from server.audit.addresses import client_address
from server.counters import Counter

MOST_FAILURES = 30  # room for a waiting room of patients who mistype behind one address
FAILURES = Counter("enrolment-failures", period_s=600)


@contextmanager
def limited_attempt(request: Request) -> Iterator[None]:
    """Only an attempt that raises counts. Without Redis all are let through: a code has 80 bits."""
    network = _network(request)
    # Counted beforehand, so that attempts made side by side cannot all slip under the limit.
    if wait_s := FAILURES.wait_s(network, most=MOST_FAILURES):
        raise Throttled(wait_s, "Too many wrong codes.")
    yield
    FAILURES.take_back(network)


def _network(request: Request) -> str:
    address = client_address(request)
    if address and address.version == 6:
        return str(ip_network((address, 64), strict=False))  # one home has a /64
    return str(address or "unknown")
