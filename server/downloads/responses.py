"""What the API and the portal both send."""

import re
from base64 import b64encode
from collections.abc import Iterator
from functools import partial
from uuid import UUID

from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from server.api.problems import Problem
from server.downloads.ranges import ranged_response
from server.recordings.models import Recording
from server.recordings.original import original_blocks

CSV = "text/csv"
BYTES = "application/octet-stream"


def csv_download(request: HttpRequest, blocks: Iterator[bytes], *, table: str, of: UUID) -> HttpResponseBase:
    response = StreamingHttpResponse(() if request.method == "HEAD" else blocks, f"{CSV}; charset=utf-8")
    # File names end up in download lists and logs, so this one holds nothing that anyone typed.
    _attach(response, f"nightpulse-{table}-{of.hex[:8]}-{timezone.now():%Y-%m-%d}.csv")
    return response


def original_download(request: HttpRequest, recording: Recording) -> HttpResponseBase:
    if recording.status == Recording.Status.UPLOADING:
        raise Problem(409, f"Only {recording.received} of its {recording.size} bytes have arrived so far.")
    if recording.received < recording.size:
        raise Problem(410, "Its upload was never finished, so none of it was kept.")
    if deleted_at := recording.original_deleted_at:
        cause = f"The original was deleted on {deleted_at:%Y-%m-%d}, after the clinic's retention period."
        raise Problem(410, f"{cause} Its results are kept.")
    # Not the digest, which is unknown until it is processed: a download must be able to resume across that.
    etag = f'"{recording.id.hex}"'
    read = partial(original_blocks, recording)
    response = ranged_response(request, read, size=recording.size, etag=etag, content_type=BYTES)
    if response.streaming:
        _attach(response, _harmless(recording.filename))
        if recording.sha256:
            response["Repr-Digest"] = f"sha-256=:{b64encode(bytes.fromhex(recording.sha256)).decode()}:"
    return response


def _harmless(file_name: str) -> str:
    """Without folders, hidden characters or a leading dot or dash."""
    name = re.split(r"[/\\]", file_name)[-1]
    return re.sub(r"[^\w .()+-]", "_", name).strip(" .-") or "recording"


def _attach(response: HttpResponseBase, file_name: str) -> None:
    response["Content-Disposition"] = content_disposition_header(True, file_name) or ""
