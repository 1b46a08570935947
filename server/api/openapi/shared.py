"""Describes what the base views add to every handler."""

import re

from rest_framework.views import APIView

from server.api.openapi.components import ERRORS, Node, error_name, reference
from server.web.views import ClinicView, CredentialView

# Every route reads a body if one is sent, and needs the database. An id or a path may be unknown.
ANY_CALL = (400, 404, 406, 408, 411, 413, 415, 503)


def add_shared_parts(operation: Node, view: APIView, method: str) -> None:
    _add_errors(operation, *ANY_CALL, *_own_errors(operation))
    if method not in ("GET", "OPTIONS"):  # a phone's calls and enrolment too, once consent is withdrawn
        _add_errors(operation, 403)
    if not isinstance(view, CredentialView):
        return
    _add_errors(operation, 401)
    if not view.only_reads:
        _add_errors(operation, 409)
    if method == "POST" and not view.only_reads:
        _add_parameter(operation, "Idempotency-Key")
        _add_header(operation, "Idempotent-Replayed")
        _add_errors(operation, 422)
    if isinstance(view, ClinicView):
        _add_scope(operation, str(view.scope_to_read if method == "GET" else view.scope_to_write))
        _add_conditions(operation, method)


def _own_errors(operation: Node) -> list[int]:
    """A handler declares an error by naming its status in its docstring, or under `responses`."""
    named = [*re.findall(r"\b4\d\d\b", operation.get("description", "")), *operation["responses"]]
    return [int(status) for status in named if int(status) in ERRORS]


def _add_scope(operation: Node, scope: str) -> None:
    """OpenAPI 3.0 lets only OAuth schemes list scopes under `security`."""
    operation["x-scope"] = scope
    operation["description"] = f"{operation.get('description', '')}\n\nNeeds the scope `{scope}`.".lstrip()
    _add_errors(operation, 403, 429)


def _add_conditions(operation: Node, method: str) -> None:
    is_json = "application/json" in operation["responses"].get("200", {}).get("content", {})
    if is_json and method in ("GET", "PATCH"):
        _add_header(operation, "ETag")
    if is_json and method == "GET":
        _add_parameter(operation, "If-None-Match")
        operation["responses"]["304"] = reference("responses", "NotModified")
    if method in ("PATCH", "DELETE"):
        _add_parameter(operation, "If-Match")
        _add_errors(operation, 412)
    operation["responses"] = dict(sorted(operation["responses"].items()))


def _add_errors(operation: Node, *statuses: int) -> None:
    errors = {str(status): reference("responses", error_name(status)) for status in statuses}
    operation["responses"] = dict(sorted((operation["responses"] | errors).items()))


def _add_parameter(operation: Node, name: str) -> None:
    operation.setdefault("parameters", []).append(reference("parameters", name))


def _add_header(operation: Node, name: str) -> None:
    for status, response in operation["responses"].items():
        if status.startswith("2"):
            response.setdefault("headers", {})[name] = reference("headers", name)
