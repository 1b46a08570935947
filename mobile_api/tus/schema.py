"""tus speaks in headers. These describe them for the OpenAPI schema."""

from typing import Any

from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema

from mobile_api.tus.checksum import ALGORITHMS
from server.recordings.uploads import MAX_RECORDING_BYTES

VERSION = "1.0.0"
CHUNK_TYPE = "application/offset+octet-stream"

TEXT = {"type": "string"}
PROTOCOL = {"type": "string", "enum": [VERSION]}
BYTES = {"type": "integer", "format": "int64", "minimum": 0}
METADATA = (
    "Pairs of a key and its value in base64, with commas between them. `filename` is required; "
    "`sha256`, `start`, `clock_error`, `timezone`, `purpose` and `channels` are optional."
)


def _header(name: str, schema: dict[str, Any], description: str, **options: Any) -> OpenApiParameter:
    options = {"required": True, **options}
    return OpenApiParameter(name, schema, OpenApiParameter.HEADER, description=description, **options)


def _operation(status: int, meaning: str, *headers: OpenApiParameter, request: Any = None) -> Any:
    shared = (
        _header("Tus-Resumable", PROTOCOL, "The protocol's version. Any other gets 412."),
        _header("Tus-Resumable", PROTOCOL, "The protocol's version.", response=[status]),
    )
    responses = {status: OpenApiResponse(description=meaning)}
    return extend_schema(request=request, parameters=[*shared, *headers], responses=responses)


def _expiry(status: int) -> OpenApiParameter:
    description = "An HTTP date, after which the upload answers 410."
    return _header("Upload-Expires", TEXT, description, response=[status], required=False)


creation = _operation(
    201,
    "The upload has begun.",
    _header("Upload-Length", BYTES | {"minimum": 1, "maximum": MAX_RECORDING_BYTES}, "The file's size."),
    _header("Upload-Metadata", TEXT, METADATA),
    _header("Location", TEXT | {"format": "uri"}, "Where to send the bytes.", response=[201]),
    _expiry(201),
)
progress = _operation(
    200,
    "How far the upload has come.",
    _header("Upload-Offset", BYTES, "The bytes that are stored.", response=[200]),
    _header("Upload-Length", BYTES, "The file's size.", response=[200]),
    _header("Upload-Metadata", TEXT, "As it was sent.", response=[200]),
    _expiry(200),
)
chunk = _operation(
    204,
    "The bytes are stored.",
    _header("Upload-Offset", BYTES, "The bytes that are stored so far. Any other number gets 409."),
    _header(
        "Upload-Checksum",
        TEXT,
        f"One of {', '.join(ALGORITHMS)}, a space, and the body's digest in base64. A mismatch gets 460.",
        required=False,
    ),
    _header("Upload-Offset", BYTES, "The bytes that are stored now.", response=[204]),
    _expiry(204),
    request={CHUNK_TYPE: bytes},
)
termination = _operation(204, "The upload has ended.")
