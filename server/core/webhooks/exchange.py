"""One POST to a receiver, within one time limit.

It uses http.client on a socket of its own. That follows no redirect, reads no proxy or netrc from the
environment, and cannot resolve the name a second time and get an address that was never checked.
"""

import ssl
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from http.client import HTTPConnection, HTTPException
from socket import SHUT_RDWR, SOCK_STREAM, create_connection, gaierror, getaddrinfo, socket
from threading import Timer
from time import monotonic

from algorithms.errors import InputError
from server.core.webhooks.targets import Target, target_of

TIME_LIMIT_S = 15.0  # the specification recommends 15 to 30
CONNECT_LIMIT_S = 5.0  # leaves time for a host's other addresses


@dataclass(frozen=True)
class Outcome:
    """The receiver's status, or why there is none. A cause never quotes the receiver."""

    status: int | None = None
    cause: str = ""
    retry_after: str = ""

    @property
    def accepted(self) -> bool:
        return self.status is not None and 200 <= self.status < 300


def post(url: str, headers: dict[str, str], body: bytes) -> Outcome:
    deadline = monotonic() + TIME_LIMIT_S
    try:
        target = target_of(url)
        addresses = _resolve(target, deadline)
        target.check_addresses(addresses)
        with _connect(addresses, target.port, deadline) as link, _cut_at(deadline, link):
            return _converse(link, target, headers, body)
    except (InputError, OSError, HTTPException) as error:
        return Outcome(cause=_cause(error))


def _resolve(target: Target, deadline: float) -> list[str]:
    """In a thread, because the system's resolver takes no time limit."""
    thread = ThreadPoolExecutor(1)
    lookup = thread.submit(getaddrinfo, target.host, target.port, type=SOCK_STREAM)
    thread.shutdown(wait=False)
    return [str(address[0]) for *_, address in lookup.result(_seconds_left(deadline))]


def _connect(addresses: list[str], port: int, deadline: float) -> socket:
    for address in addresses[:-1]:
        with suppress(OSError):
            return create_connection((address, port), min(CONNECT_LIMIT_S, _seconds_left(deadline)))
    return create_connection((addresses[-1], port), _seconds_left(deadline))


@contextmanager
def _cut_at(deadline: float, link: socket) -> Iterator[None]:
    """A socket's timeout starts again with each byte, so a receiver that drips would never meet it."""

    def cut() -> None:
        with suppress(OSError):
            handle.shutdown(SHUT_RDWR)

    link.settimeout(None)
    with link.dup() as handle:  # TLS takes the original over
        timer = Timer(_seconds_left(deadline), cut)
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            timer.join()
            _seconds_left(deadline)  # whatever came of a cut connection, it was a timeout


def _converse(link: socket, target: Target, headers: dict[str, str], body: bytes) -> Outcome:
    """Reads the status and the headers, and leaves the response's body unread."""
    with closing(HTTPConnection(target.host, target.port)) as http:
        http.sock = (
            tls_context().wrap_socket(link, server_hostname=target.host.rstrip(".")) if target.tls else link
        )
        http.request("POST", target.path, body, {"Host": target.authority, "Connection": "close", **headers})
        with http.getresponse() as response:
            return Outcome(status=response.status, retry_after=response.headers.get("Retry-After", ""))


@cache
def tls_context() -> ssl.SSLContext:
    return ssl.create_default_context()


def _seconds_left(deadline: float) -> float:
    left = deadline - monotonic()
    if left <= 0:
        raise TimeoutError
    return left


def _cause(error: Exception) -> str:
    match error:
        case InputError():
            return str(error)
        case TimeoutError():
            return f"No answer came within {TIME_LIMIT_S:g} seconds."
        case gaierror():
            return "The host's name could not be resolved."
        case ssl.SSLCertVerificationError():
            return f"The certificate was refused: {error.verify_message.rstrip('.')}."
        case ssl.SSLError():
            return "No TLS connection could be agreed."
        case ConnectionRefusedError():
            return "The connection was refused."
        case OSError():
            return "The connection failed, or was closed before an answer."
    return "The answer was not valid HTTP."
