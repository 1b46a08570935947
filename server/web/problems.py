"""Every error leaves as an RFC 9457 problem document."""

import logging
import sys
from collections.abc import Iterator
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, JsonResponse, UnreadablePostError
from psycopg2.errorcodes import INTERNAL_ERROR
from rest_framework.exceptions import APIException, ValidationError

from algorithms.errors import InputError
from server.core.errors import ConflictError, storage_failed

logger = logging.getLogger(__name__)

RETRY_AFTER_S = 5
MALFORMED = "The request is malformed, or its host name is not in ALLOWED_HOSTS."


def problem(status: int, detail: str, **members: Any) -> JsonResponse:
    document = {"type": "about:blank", "title": HTTPStatus(status).phrase, "status": status, "detail": detail}
    return JsonResponse(document | members, status=status, content_type="application/problem+json")


def describe(error: ValidationError) -> str:
    """All of a validation's complaints in one line, each behind its field's name."""
    return " ".join(_complaints(error.detail, ""))


def is_outage(error: BaseException | None) -> bool:
    """Postgres has a code for a full disk, but calls a write beyond a quota or a limit an internal error."""
    if error and getattr(error.__cause__, "pgcode", None) == INTERNAL_ERROR:
        return True
    return error is not None and storage_failed(error)


def handle_exception(error: Exception, context: dict[str, Any]) -> JsonResponse | None:
    match error:
        case ValidationError():
            return problem(400, describe(error), errors=error.detail)
        case InputError():
            return problem(400, str(error))
        case Http404():
            return problem(404, "There is no such object.")
        case UnreadablePostError():
            return problem(408, "The body stopped arriving.")
        case ConflictError():
            return problem(409, str(error))
        case APIException():
            response = problem(error.status_code, str(error.detail), **getattr(error, "members", {}))
            if challenge := getattr(error, "auth_header", None):
                response["WWW-Authenticate"] = challenge
            if wait_s := getattr(error, "wait", None):
                response["Retry-After"] = wait_s
            return response
        case _ if is_outage(error):
            logger.error("Storage is unavailable", exc_info=error)
            return _unavailable()
    return None


def bad_request(request: HttpRequest, exception: Exception) -> JsonResponse:
    return problem(400, MALFORMED)


def not_found(request: HttpRequest, exception: Exception) -> JsonResponse:
    return problem(404, "There is no such route. Routes end in a slash; /api/schema/ lists them.")


def server_error(request: HttpRequest) -> JsonResponse:
    """An outage arrives here too, if it strikes outside an API view, such as in middleware."""
    if is_outage(sys.exception()):
        return _unavailable()
    return problem(500, "The server failed, and has logged why.")


def _unavailable() -> JsonResponse:
    response = problem(503, "Storage is unavailable just now. Try again shortly.")
    response["Retry-After"] = RETRY_AFTER_S
    return response


def _complaints(detail: Any, field: str) -> Iterator[str]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from _complaints(
                inner, field if name == "non_field_errors" else f"{field}.{name}".lstrip(".")
            )
    elif isinstance(detail, list):
        for inner in detail:
            yield from _complaints(inner, field)
    else:
        yield f"{field}: {detail}" if field else str(detail)
