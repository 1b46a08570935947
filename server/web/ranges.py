"""Sends stored bytes, whole or from where a broken download stopped (RFC 9110, section 14)."""

import re
from collections.abc import Callable, Iterator
from itertools import chain

from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.utils.cache import get_conditional_response

from server.web.problems import problem

# Any other Range, such as one with several spans, may be ignored, and is.
ONE_SPAN = re.compile(r"bytes=(?:([0-9]{1,30})-([0-9]{0,30})|-([0-9]{1,30}))", re.IGNORECASE)


def ranged_response(
    request: HttpRequest, read: Callable[[range], Iterator[bytes]], *, size: int, etag: str, content_type: str
) -> HttpResponseBase:
    if unsent := get_conditional_response(request, etag=etag):
        unsent["ETag"] = etag
        return problem(412, "The file has another ETag.") if unsent.status_code == 412 else unsent
    asked = _asked_span(request, size, etag)
    if asked is not None and not asked:
        refusal = problem(416, f"The range lies outside the file's {size} bytes.")
        refusal["Content-Range"] = f"bytes */{size}"
        return refusal
    span = asked or range(size)
    blocks = read(span)
    first = next(blocks, b"")  # now, while an outage can still change the status
    content = () if request.method == "HEAD" else chain([first], blocks)
    headers = {"Content-Length": str(len(span)), "ETag": etag, "Accept-Ranges": "bytes"}
    if asked:
        headers["Content-Range"] = f"bytes {span[0]}-{span[-1]}/{size}"
    return StreamingHttpResponse(content, content_type, status=206 if asked else 200, headers=headers)


def _asked_span(request: HttpRequest, size: int, etag: str) -> range | None:
    match = ONE_SPAN.fullmatch(request.headers.get("Range", ""))
    if not match or request.headers.get("If-Range", etag) != etag:
        return None
    first, last, suffix = match.groups()
    if suffix:
        return range(max(size - int(suffix), 0), size)
    return range(int(first), min(int(last) + 1, size) if last else size)
