from typing import Any
from uuid import UUID

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request

from server.api.cuff_readings import CuffReadingFilter
from server.core.patients.selectors import patients
from server.documents.downloads import tables
from server.records.recordings.models import Recording
from server.web.downloads import (
    BYTES,
    CSV,
    PDF,
    ZIP,
    csv_download,
    original_download,
    report_download,
    takeout_download,
)
from server.web.media_types import AnyAccept, PdfRenderer
from server.web.periods import PeriodFilter, open_period, patient_period
from server.web.queries import NoFilter, read_query
from server.web.views import AdministrationView, ClinicView

A_TABLE = {(200, CSV): OpenApiResponse(OpenApiTypes.STR, "UTF-8 with a byte order mark, and a header row.")}


class DownloadView(ClinicView):
    content_negotiation_class = AnyAccept


class ClinicFilter(PeriodFilter):
    patient = serializers.UUIDField(required=False, help_text="Only this patient's.")


class ClinicReadingFilter(ClinicFilter, CuffReadingFilter):
    pass


class ClinicNights(DownloadView):
    @extend_schema(parameters=[ClinicFilter], responses=A_TABLE)
    def get(self, request: Request) -> HttpResponseBase:
        """The whole clinic's nights. A missing date leaves that end open."""
        blocks = tables.nights_csv(self.clinic_id, **_selection(read_query(request, ClinicFilter)))
        return csv_download(request, blocks, table="nights", of=self.clinic_id)


class ClinicReadings(DownloadView):
    @extend_schema(parameters=[ClinicReadingFilter], responses=A_TABLE)
    def get(self, request: Request) -> HttpResponseBase:
        """The whole clinic's cuff readings. A missing date leaves that end open."""
        asked = read_query(request, ClinicReadingFilter)
        blocks = tables.cuff_readings_csv(self.clinic_id, **_selection(asked), **_reading_filters(asked))
        return csv_download(request, blocks, table="cuff-readings", of=self.clinic_id)


class PatientNights(DownloadView):
    @extend_schema(parameters=[PeriodFilter], responses=A_TABLE)
    def get(self, request: Request, patient_id: UUID) -> HttpResponseBase:
        """The nights that the JSON list gives."""
        period = patient_period(self.patient, read_query(request, PeriodFilter))
        blocks = tables.nights_csv(self.clinic_id, patient_id=patient_id, period=period)
        return csv_download(request, blocks, table="nights", of=patient_id)


class PatientReadings(DownloadView):
    @extend_schema(parameters=[CuffReadingFilter], responses=A_TABLE)
    def get(self, request: Request, patient_id: UUID) -> HttpResponseBase:
        """The readings that the JSON list gives, in a form that the cuff import reads."""
        patient, asked = self.patient, read_query(request, CuffReadingFilter)
        blocks = tables.cuff_readings_csv(
            self.clinic_id,
            patient_id=patient_id,
            period=patient_period(patient, asked),
            **_reading_filters(asked),
        )
        return csv_download(request, blocks, table="cuff-readings", of=patient_id)


class Windows(DownloadView):
    @extend_schema(responses=A_TABLE)
    def get(self, request: Request, recording_id: UUID) -> HttpResponseBase:
        """All of a recording's windows."""
        recording = get_object_or_404(Recording, id=recording_id)
        read_query(request, NoFilter)
        blocks = tables.windows_csv(recording)
        return csv_download(request, blocks, table="windows", of=recording_id)


class Original(DownloadView):
    @extend_schema(
        parameters=[OpenApiParameter("Range", str, "header", description="One span, as `bytes=1024-`.")],
        responses={
            (200, BYTES): OpenApiResponse(OpenApiTypes.BINARY, "The whole file."),
            (206, BYTES): OpenApiResponse(OpenApiTypes.BINARY, "The span that `Range` names."),
            416: None,
        },
    )
    def get(self, request: Request, recording_id: UUID) -> HttpResponseBase:
        """The file as it was uploaded. 409 while it is uploading, and 410 if abandoned or expired."""
        return original_download(request, get_object_or_404(Recording, id=recording_id))


def _selection(asked: dict[str, Any]) -> dict[str, Any]:
    """An unknown patient is an error, since an empty table would read as one with no data."""
    if patient_id := asked.get("patient"):
        get_object_or_404(patients(), id=patient_id)
    return {"patient_id": patient_id, "period": open_period(asked)}


def _reading_filters(asked: dict[str, Any]) -> dict[str, Any]:
    return {name: asked[name] for name in ("kind", "withdrawn", "updated_since") if name in asked}


class Report(ClinicView):
    renderer_classes = [PdfRenderer, JSONRenderer]

    @extend_schema(parameters=[PeriodFilter], responses={(200, PDF): OpenApiTypes.BINARY})
    def get(self, request: Request, patient_id: UUID) -> HttpResponse:
        """One or two pages for the patient's record."""
        return report_download(self.patient, patient_period(self.patient, read_query(request, PeriodFilter)))


class Takeout(DownloadView, AdministrationView):
    @extend_schema(
        responses={(200, ZIP): OpenApiResponse(OpenApiTypes.BINARY, "Its README lists the files.")}
    )
    def get(self, request: Request, patient_id: UUID) -> HttpResponseBase:
        """Every row, table, report and original recording of the patient, streamed as one ZIP file."""
        patient = self.patient
        read_query(request, NoFilter)
        return takeout_download(request, patient)
