from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.renderers import BaseRenderer, JSONRenderer
from rest_framework.request import Request

from server.api.periods import PeriodFilter, patient_period
from server.api.queries import read_query
from server.api.views import ClinicView
from server.report.download import PDF, report_download


class PdfRenderer(BaseRenderer):
    """Only admits `Accept: application/pdf`. The view's answer and its errors come ready made."""

    media_type = PDF
    format = "pdf"


class Report(ClinicView):
    renderer_classes = [PdfRenderer, JSONRenderer]

    @extend_schema(parameters=[PeriodFilter], responses={(200, PDF): OpenApiTypes.BINARY})
    def get(self, request: Request, patient_id: UUID) -> HttpResponse:
        """One or two pages for the patient's record."""
        return report_download(self.patient, patient_period(self.patient, read_query(request, PeriodFilter)))
