"""Errors as FHIR clients expect them."""

import json
from typing import Any

from django.http import HttpResponse

FHIR_JSON = "application/fhir+json"
ISSUE_TYPES = {
    400: "invalid",
    401: "login",
    403: "forbidden",
    404: "not-found",
    405: "not-supported",
    406: "not-supported",
    408: "timeout",
    409: "conflict",
    410: "deleted",
    411: "structure",
    413: "too-long",
    415: "not-supported",
    429: "throttled",
    503: "transient",
}


def operation_outcome(severity: str, code: str, text: str) -> dict[str, Any]:
    issue = {"severity": severity, "code": code, "details": {"text": text}, "diagnostics": text}
    return {"resourceType": "OperationOutcome", "issue": [issue]}


def as_outcome(problem: HttpResponse) -> HttpResponse:
    """A problem document's response, with its status and headers kept and its body translated."""
    code = ISSUE_TYPES.get(problem.status_code, "exception")
    problem.content = json.dumps(operation_outcome("error", code, json.loads(problem.content)["detail"]))
    problem["Content-Type"] = FHIR_JSON
    return problem
