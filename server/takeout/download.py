from django.http import HttpRequest, StreamingHttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from server.patients.models import Patient
from server.takeout.archive import zip_blocks
from server.takeout.contents import members

ZIP = "application/zip"


def takeout_download(request: HttpRequest, patient: Patient) -> StreamingHttpResponse:
    response = StreamingHttpResponse(() if request.method == "HEAD" else zip_blocks(members(patient)), ZIP)
    # File names end up in download lists and logs, so this one holds nothing that anyone typed.
    file_name = f"nightpulse-export-{patient.id.hex[:8]}-{timezone.now():%Y-%m-%d}.zip"
    response["Content-Disposition"] = content_disposition_header(True, file_name) or ""
    return response
