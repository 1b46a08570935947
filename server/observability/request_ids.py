"""Gives each request an id, by which its log lines and its audit entries are found."""

import re
from collections.abc import Callable
from uuid import uuid4

from django.http import HttpRequest, HttpResponseBase

HEADER = "X-Request-ID"
# A caller's id goes into the logs, so it must look like one: a UUID or a trace id, never words or one of our tokens.
_SANE = re.compile(r"[0-9a-fA-F][0-9a-fA-F-]{15,63}")

Handler = Callable[[HttpRequest], HttpResponseBase]


def identify_request(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        offered = request.headers.get(HEADER, "")
        request_id = offered if _SANE.fullmatch(offered) else str(uuid4())
        request.id = request_id  # type: ignore[attr-defined]
        response = get_response(request)
        response[HEADER] = request_id
        return response

    return middleware
