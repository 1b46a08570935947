from django.http import HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header

from server.overview import overview
from server.patients.models import Patient
from server.report.pdf import report_pdf
from server.results.period import Period

PDF = "application/pdf"


def report_download(patient: Patient, period: Period) -> HttpResponse:
    made_at = timezone.now().astimezone(patient.zone)
    # File names end up in download lists and logs, so this one holds nothing that anyone typed.
    file_name = f"nightpulse-report-{patient.id.hex[:8]}-{made_at:%Y-%m-%d}.pdf"
    response = HttpResponse(report_pdf(overview(patient, period), made_at), content_type=PDF)
    response["Content-Disposition"] = content_disposition_header(True, file_name) or ""
    return response
