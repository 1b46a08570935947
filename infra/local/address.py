"""The web server's address. The launcher holds it from the start, and across the web server's restarts."""

import argparse
import errno
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from server.core.configuration import ConfigurationError

LOOPBACK = "127.0.0.1"
_LOOPBACK_OF_WILDCARD = {"0.0.0.0": LOOPBACK, "::": "::1"}


@dataclass(frozen=True)
class Address:
    descriptor: int  # bound, but not listening until the web server takes it
    host: str  # as a client on this machine writes it in a URL
    port: int

    @property
    def url(self) -> str:
        return f"http://{self.host}:{self.port}"


def add_port_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=_port, default=8000, metavar="N", help="default 8000; 0 takes a free one"
    )


@contextmanager
def reserve(host: str, port: int) -> Iterator[Address]:
    is_ipv6 = ":" in host
    with socket.socket(socket.AF_INET6 if is_ipv6 else socket.AF_INET) as listener:
        # Reuse gets past the last run's closing connections. Turned off again, it keeps other servers out.
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, True)
        _bind(listener, host, port)
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, False)
        reachable = _LOOPBACK_OF_WILDCARD.get(host, host)
        yield Address(
            listener.fileno(), f"[{reachable}]" if is_ipv6 else reachable, listener.getsockname()[1]
        )


def free_port() -> int:
    """For a server that cannot be handed a socket."""
    with reserve(LOOPBACK, 0) as address:
        return address.port


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


def _bind(listener: socket.socket, host: str, port: int) -> None:
    try:
        listener.bind((host, port))
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise ConfigurationError(f"Port {port} is in use: choose another with --port.") from error
        raise ConfigurationError(f"Cannot listen on {host}, port {port}: {error.strerror}.") from error


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)
