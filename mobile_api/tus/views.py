import re
from contextlib import AbstractContextManager, nullcontext
from typing import Any
from uuid import UUID

from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.http import http_date
from rest_framework.request import Request
from rest_framework.response import Response

from mobile_api.tus import checksum, described
from mobile_api.tus.body import body_blocks
from mobile_api.tus.metadata import parse_metadata
from mobile_api.tus.protocol import CHUNK_TYPE, EXTENSIONS, VERSION
from mobile_api.views import DeviceView
from server.core.errors import Problem
from server.records.recordings import uploads
from server.records.recordings.models import Recording


class TusView(DeviceView):
    streams_body = True
    recording: Recording | None = None  # once the request has found or made it

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        """In tus the method that this header names always counts, for clients that cannot send it."""
        request.method = request.headers.get("X-HTTP-Method-Override", request.method).upper()
        return super().dispatch(request, *args, **kwargs)

    def scope(self) -> AbstractContextManager[None]:
        """No transaction spans a slow upload; each step opens `own_rows` itself."""
        return nullcontext()

    def own_rows(self) -> AbstractContextManager[None]:
        return super().scope()

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)  # tus answers in headers

    def check_permissions(self, request: Request) -> None:
        if request.method == "OPTIONS":  # says only what the server supports
            return
        super().check_permissions(request)
        if request.headers.get("Tus-Resumable") != VERSION:
            raise Problem(412, f"Send the header Tus-Resumable: {VERSION}.")

    def handle_exception(self, exc: Exception) -> Any:
        if isinstance(exc, checksum.MismatchError):
            return checksum.mismatch_problem()
        if isinstance(exc, uploads.UploadGoneError):
            self.recording = None
            exc = Problem(410, "The upload has expired or was terminated. Begin a new one.")
        return super().handle_exception(exc)

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        response["Tus-Resumable"] = response["Tus-Version"] = VERSION
        if self.recording and self.recording.expires_at:
            response["Upload-Expires"] = http_date(self.recording.expires_at.timestamp())
        return super().finalize_response(request, response, *args, **kwargs)

    def options(self, request: Any, *args: Any, **kwargs: Any) -> Response:
        headers = {
            "Tus-Extension": ",".join(EXTENSIONS),
            "Tus-Checksum-Algorithm": ",".join(checksum.ALGORITHMS),
            "Tus-Max-Size": str(uploads.MAX_RECORDING_BYTES),
        }
        return Response(status=204, headers=headers)


class UploadCreation(TusView):
    @described.creation
    def post(self, request: Request) -> Response:
        """Begins a tus upload. The id in `Location` is the recording's."""
        size = _byte_count(request, "Upload-Length")
        if size > uploads.MAX_RECORDING_BYTES:
            raise Problem(413, f"A recording may have at most {uploads.MAX_RECORDING_BYTES} bytes.")
        header = request.headers.get("Upload-Metadata", "")
        metadata = parse_metadata(header)
        with self.own_rows():
            self.recording = uploads.begin_upload(
                device=self.device, size=size, upload_metadata=header, **metadata
            )
        location = request.build_absolute_uri(reverse("upload", args=[self.recording.id]))
        return Response(status=201, headers={"Location": location})


class Upload(TusView):
    @described.offset
    def head(self, request: Request, recording_id: UUID) -> Response:
        recording = self._recording(recording_id)
        uploads.expect_consent(recording)  # a client that is still sending may see a 403 as a broken line
        headers = {
            "Upload-Offset": str(recording.received),
            "Upload-Length": str(recording.size),
            "Upload-Metadata": recording.upload_metadata,
        }
        return Response(headers=headers)

    @described.chunk
    def patch(self, request: Request, recording_id: UUID) -> Response:
        """Appends bytes at `Upload-Offset`."""
        recording = self._recording(recording_id)
        if request.content_type != CHUNK_TYPE:
            raise Problem(415, f"Send the bytes as {CHUNK_TYPE}.")
        offset = _byte_count(request, "Upload-Offset")
        blocks = body_blocks(request, limit=recording.size - recording.received)
        stated = request.headers.get("Upload-Checksum")
        if stated is not None:
            blocks = checksum.verified(blocks, checksum.parse_checksum(stated))
        uploads.append(recording=recording, offset=offset, blocks=blocks, whole=stated is not None)
        return Response(status=204, headers={"Upload-Offset": str(recording.received)})

    @described.termination
    def delete(self, request: Request, recording_id: UUID) -> Response:
        """Ends the upload. An unfinished one is deleted, and a finished recording is kept."""
        uploads.terminate(recording=self._recording(recording_id))
        self.recording = None
        return Response(status=204)

    def _recording(self, recording_id: UUID) -> Recording:
        with self.own_rows():
            self.recording = get_object_or_404(Recording, id=recording_id)
        uploads.expect_open(self.recording)
        return self.recording


def _byte_count(request: Request, header: str) -> int:
    value = request.headers.get(header, "")
    if not re.fullmatch(r"[0-9]{1,20}", value):
        raise Problem(400, f"Send the header {header} with a whole number of bytes.")
    return int(value)
