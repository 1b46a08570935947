"""What every request passes through, whichever interface it is for."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator
from http import HTTPMethod
from time import monotonic
from typing import Any
from uuid import uuid4

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from server.core.observability import metrics
from server.core.observability.logs import current_ids
from server.core.shared_connections import without_connection
from server.web.probes import PROBES

logger = logging.getLogger("server.access")

ID_HEADER = "X-Request-ID"
# A caller's id goes into the logs, so it is one short word, and not in the shape of our tokens.
_SANE_ID = re.compile(r"(?!\w+_[\w-]{43}$)[\w.:=-]{1,64}", re.ASCII)

Handler = Callable[[HttpRequest], HttpResponseBase]


def observe_request(get_response: Handler) -> Handler:
    """Gives each request an id, and then one line in the log and a count in the metrics."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        offered = request.headers.get(ID_HEADER, "")
        request_id = offered if _SANE_ID.fullmatch(offered) else str(uuid4())
        request.id = request_id  # type: ignore[attr-defined]
        began, outer_ids = monotonic(), current_ids.set({"request_id": request_id})
        try:
            response = get_response(request)
            response[ID_HEADER] = request_id
            _record(request, response.status_code, monotonic() - began)
        finally:
            current_ids.reset(outer_ids)
        return response

    return middleware


def known_method(request: HttpRequest) -> str:
    """A caller can send any word as the method."""
    return str(request.method) if request.method in HTTPMethod.__members__ else "other"


def _record(request: HttpRequest, status: int, seconds: float) -> None:
    method, route = known_method(request), _route(request)
    fields = {"method": method, "route": route, "status": status, "duration_ms": round(1000 * seconds, 1)}
    logger.info("Request", extra={"fields": fields})
    metrics.REQUESTS.add(route, method, str(status))
    metrics.REQUEST_SECONDS.observe(route, seconds)


def _route(request: HttpRequest) -> str:
    """The pattern, because a path holds ids, dates and whatever else the caller put there."""
    if request.resolver_match:
        return f"/{request.resolver_match.route}"
    if request.path_info in PROBES:
        return request.path_info
    return "static" if request.path.startswith(str(settings.STATIC_URL)) else "unmatched"


def sending_without_connection(get_response: Callable[[HttpRequest], Any]) -> Callable[[HttpRequest], Any]:
    def middleware(request: HttpRequest) -> Any:
        response = get_response(request)
        if response.streaming:
            response.streaming_content = _sent_one_by_one(response.streaming_content)
        return response

    return middleware


def _sent_one_by_one(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Making a block may need the database. Sending it, which happens during the `yield`, does not."""
    for block in blocks:
        with without_connection():
            yield block
