"""The files that REST, FHIR and the portal all send."""

import re
from base64 import b64encode
from collections.abc import Iterator
from datetime import datetime
from functools import partial
from uuid import UUID

from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from server.clinical.overview import overview
from server.core.errors import Problem
from server.core.patients.models import Patient
from server.documents.report.pdf import report_pdf
from server.privacy.takeout.archive import zip_blocks
from server.privacy.takeout.contents import members
from server.records.period import Period
from server.records.recordings.models import Recording
from server.records.recordings.original import original_blocks
from server.web.ranges import ranged_response

CSV = "text/csv"
PDF = "application/pdf"
ZIP = "application/zip"
BYTES = "application/octet-stream"


def csv_download(request: HttpRequest, blocks: Iterator[bytes], *, table: str, of: UUID) -> HttpResponseBase:
    response = StreamingHttpResponse(() if request.method == "HEAD" else blocks, f"{CSV}; charset=utf-8")
    _attach(response, _file_name(table, of, timezone.now(), "csv"))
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


def report_download(patient: Patient, period: Period) -> HttpResponse:
    made_at = timezone.now().astimezone(patient.zone)
    response = HttpResponse(report_pdf(overview(patient, period), made_at), content_type=PDF)
    _attach(response, _file_name("report", patient.id, made_at, "pdf"))
    return response


def takeout_download(request: HttpRequest, patient: Patient) -> StreamingHttpResponse:
    response = StreamingHttpResponse(() if request.method == "HEAD" else zip_blocks(members(patient)), ZIP)
    _attach(response, _file_name("export", patient.id, timezone.now(), "zip"))
    return response


def _file_name(kind: str, owner: UUID, made_at: datetime, extension: str) -> str:
    """It ends up in download lists and logs, so it holds nothing that anyone typed."""
    return f"nightpulse-{kind}-{owner.hex[:8]}-{made_at:%Y-%m-%d}.{extension}"


def _harmless(file_name: str) -> str:
    """Without folders, hidden characters or a leading dot or dash."""
    name = re.split(r"[/\\]", file_name)[-1]
    return re.sub(r"[^\w .()+-]", "_", name).strip(" .-") or "recording"


def _attach(response: HttpResponseBase, file_name: str) -> None:
    response["Content-Disposition"] = content_disposition_header(True, file_name) or ""
