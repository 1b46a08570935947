"""The errors and headers that operations share."""

from typing import Any

from server.web.idempotency import LONGEST_KEY

Node = dict[str, Any]

ERRORS = {
    400: ("Bad Request", "The request cannot be used. `detail` names the cause."),
    401: ("Unauthorized", "The credential is missing, unknown, revoked or expired."),
    403: ("Forbidden", "The credential does not allow this, or the patient has withdrawn consent."),
    404: ("Not Found", "There is no such object or page, or it is another clinic's."),
    406: ("Not Acceptable", "`Accept` rules out what this route answers with."),
    408: ("Request Timeout", "The body stopped arriving."),
    409: ("Conflict", "The object's state does not allow this, or the same request is still running."),
    410: ("Gone", "It existed, but has expired or was ended."),
    411: ("Length Required", "The body came without `Content-Length`."),
    412: ("Precondition Failed", "A condition in the request's headers does not hold. Nothing was changed."),
    413: ("Content Too Large", "The body is too large."),
    415: ("Unsupported Media Type", "The body is not of a type that this route reads."),
    416: ("Range Not Satisfiable", "`Range` lies beyond the end of the file."),
    422: ("Unprocessable Content", "This `Idempotency-Key` was used for a different request."),
    429: ("Too Many Requests", "The caller is over its limit."),
    460: ("Checksum Mismatch", "The chunk does not match `Upload-Checksum`. None of it was kept."),
    503: ("Service Unavailable", "Storage is unavailable just now."),
}

PROBLEM = {
    "type": "object",
    "description": "An RFC 9457 problem document. Some errors add further members.",
    "required": ["type", "title", "status", "detail"],
    "properties": {
        "type": {"type": "string", "format": "uri"},
        "title": {"type": "string"},
        "status": {"type": "integer"},
        "detail": {"type": "string", "description": "The cause, for a person to read."},
        "code": {"type": "string", "description": "For a program to act on: `consent-withdrawn`."},
        "errors": {"description": "The complaints about the input, nested as its fields are."},
        "required_scope": {"type": "string", "description": "The scope that the API key lacks."},
    },
}


def header(description: str, *, required: bool = False, **schema: Any) -> Node:
    return {"description": description, "required": required, "schema": {"type": "string", **schema}}


def parameter(name: str, description: str, **options: Any) -> Node:
    return {"name": name, "in": "header", **header(description, **options)}


def reference(section: str, name: str) -> Node:
    return {"$ref": f"#/components/{section}/{name}"}


def error_name(status: int) -> str:
    return ERRORS[status][0].replace(" ", "")


def _wait(*, required: bool) -> Node:
    return {"Retry-After": header("Seconds to wait.", required=required, type="integer", minimum=0)}


ERROR_HEADERS = {
    401: {"WWW-Authenticate": header("`Bearer`", required=True)},
    409: _wait(required=False),
    429: _wait(required=True),
    503: _wait(required=True),
}


def _error(status: int) -> Node:
    title, meaning = ERRORS[status]
    example = {"type": "about:blank", "title": title, "status": status, "detail": meaning.replace("`", "")}
    content = {"application/problem+json": {"schema": reference("schemas", "Problem"), "example": example}}
    headers = {"headers": ERROR_HEADERS[status]} if status in ERROR_HEADERS else {}
    return {"description": meaning, **headers, "content": content}


COMPONENTS: Node = {
    "schemas": {"Problem": PROBLEM},
    "responses": {
        "NotModified": {
            "description": "`If-None-Match` names the current ETag.",
            "headers": {"ETag": reference("headers", "ETag")},
        },
        **{error_name(status): _error(status) for status in ERRORS},
    },
    "parameters": {
        "Idempotency-Key": parameter(
            "Idempotency-Key",
            "A fresh value, such as a UUID. A repeat within 24 hours only gets the first answer again.",
            minLength=1,
            maxLength=LONGEST_KEY,
            pattern="^[ -~]+$",
        ),
        "If-None-Match": parameter(
            "If-None-Match", "An ETag that the caller has. 304 if it is still current."
        ),
        "If-Match": parameter("If-Match", "The ETag that the object must still have, or `*`. Otherwise 412."),
    },
    "headers": {
        "ETag": header("For `If-None-Match` and `If-Match`.", required=True),
        "Idempotent-Replayed": header("This is the answer to an earlier request.", enum=["true"]),
    },
}
