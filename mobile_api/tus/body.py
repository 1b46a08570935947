"""Reads a PATCH request's body as a stream."""

from collections.abc import Iterator
from contextlib import suppress
from socket import SHUT_RD

from rest_framework.request import Request

from server.core.errors import Problem

# gunicorn receives this much at once, and copies all that is left over again for each smaller read.
BLOCK_BYTES = 2**20


def body_blocks(request: Request, *, limit: int) -> Iterator[bytes]:
    """Ends early, without an error, when the connection breaks: what arrived is worth keeping."""
    too_long = Problem(413, f"The body is longer than the {limit} bytes that remain of Upload-Length.")
    if int(request.META.get("CONTENT_LENGTH") or 0) > limit:
        raise too_long
    for block in _arriving(request):
        limit -= len(block)
        if limit < 0:
            raise too_long
        yield block


def _arriving(request: Request) -> Iterator[bytes]:
    # Django reads a chunked body as empty, but a server that marks its end can be read directly.
    stream = request.META["wsgi.input"] if request.META.get("wsgi.input_terminated") else request._request
    try:
        while block := stream.read(BLOCK_BYTES):
            yield block
    except OSError:
        # gunicorn still holds the unfinished block, and gives it up once nothing more can arrive.
        if socket := request.META.get("gunicorn.socket"):
            with suppress(OSError):  # after a reset it is shut already
                socket.shutdown(SHUT_RD)
            with suppress(OSError):
                yield stream.read(BLOCK_BYTES)
