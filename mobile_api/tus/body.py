"""Reads a PATCH request's body as a stream."""

from collections.abc import Iterator

from rest_framework.request import Request

from server.api.problems import Problem

BLOCK_BYTES = 64 * 2**10  # the most that a broken connection can lose of what it had sent


def body_blocks(request: Request, *, limit: int) -> Iterator[bytes]:
    """Ends early, without an error, when the connection breaks: what arrived is worth keeping."""
    too_long = Problem(413, f"The body is longer than the {limit} bytes that remain of Upload-Length.")
    if int(request.META.get("CONTENT_LENGTH") or 0) > limit:
        raise too_long
    # Django reads a chunked body as empty, but a server that marks its end can be read directly.
    stream = request.META["wsgi.input"] if request.META.get("wsgi.input_terminated") else request._request
    while True:
        try:
            block = stream.read(BLOCK_BYTES)
        except OSError:
            return
        if not block:
            return
        limit -= len(block)
        if limit < 0:
            raise too_long
        yield block
