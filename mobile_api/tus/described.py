"""tus speaks in headers, which the schema cannot read off a serializer."""

from drf_spectacular.utils import OpenApiExample, OpenApiParameter, extend_schema

from mobile_api.tus.protocol import CHUNK_TYPE, VERSION

BYTE_COUNT = {"type": "integer", "minimum": 0}


def _sent(name: str, meaning: str, example: str | int, *, required: bool = True) -> OpenApiParameter:
    kind = BYTE_COUNT if isinstance(example, int) else str
    examples = [OpenApiExample("Simulated", example)]
    return OpenApiParameter(name, kind, "header", required, meaning, examples=examples)


def _answered(name: str, meaning: str, status: int, *, required: bool = True) -> OpenApiParameter:
    kind = BYTE_COUNT if name in ("Upload-Offset", "Upload-Length") else str
    return OpenApiParameter(name, kind, "header", required, meaning, response=[status])


RESUMABLE = OpenApiParameter("Tus-Resumable", str, "header", True, "Otherwise 412.", enum=[VERSION])
SIZE = "The whole file's size in bytes."
RECEIVED = "How many bytes are safely stored."
EXPIRES = "When an unfinished upload is given up."

creation = extend_schema(
    parameters=[
        RESUMABLE,
        _sent("Upload-Length", SIZE, 47),
        _sent(
            "Upload-Metadata",
            "Pairs of a name and a value in base64: `filename`, and optionally `sha256`, `start`, "
            "`clock_error`, `timezone`, `purpose` and `channels`.",
            "filename c2ltdWxhdGVkLW5pZ2h0LmNzdg==",
        ),
        _answered("Tus-Resumable", VERSION, 201),
        _answered("Location", "Where the chunks go.", 201),
        _answered("Upload-Expires", EXPIRES, 201, required=False),
    ],
    request=None,
    responses={201: None, 412: None},
)
offset = extend_schema(
    parameters=[
        RESUMABLE,
        _answered("Tus-Resumable", VERSION, 200),
        _answered("Upload-Offset", RECEIVED, 200),
        _answered("Upload-Length", SIZE, 200),
        _answered("Upload-Metadata", "As it was sent.", 200),
        _answered("Upload-Expires", EXPIRES, 200, required=False),
    ],
    responses={200: None, 410: None, 412: None},
)
chunk = extend_schema(
    parameters=[
        RESUMABLE,
        _sent("Upload-Offset", "Where the chunk begins. 409 unless that many bytes have arrived.", 0),
        OpenApiParameter(
            "Upload-Checksum", str, "header", description="An algorithm, and a digest in base64."
        ),
        _answered("Tus-Resumable", VERSION, 204),
        _answered("Upload-Offset", RECEIVED, 204),
        _answered("Upload-Expires", EXPIRES, 204, required=False),
    ],
    request={CHUNK_TYPE: bytes},
    responses={204: None, 410: None, 412: None, 460: None},
)
termination = extend_schema(parameters=[RESUMABLE], request=None, responses={204: None, 410: None, 412: None})
