from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework.exceptions import ValidationError

from server.core.errors import Problem
from server.documents.downloads import tables
from server.portal.errors import error_page
from server.portal.views import PortalView
from server.records.cuff.models import CuffReading
from server.records.period import Period
from server.records.recordings.models import Recording
from server.web.downloads import csv_download, original_download, report_download
from server.web.fields import validated
from server.web.periods import PeriodFilter, open_period, patient_period
from server.web.problems import describe


class PeriodDownload(PortalView):
    """A file on the patient's data in `?from=&to=`."""

    def download(self, period: Period) -> HttpResponseBase:
        raise NotImplementedError

    def period(self, dates: dict[str, Any]) -> Period:
        return patient_period(self.patient, dates)

    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponseBase:
        try:
            dates = validated(PeriodFilter, request.GET)
        except ValidationError as error:
            return error_page(request, 400, "That is not a period", describe(error))
        return self.download(self.period(dates))


class Report(PeriodDownload):
    def download(self, period: Period) -> HttpResponseBase:
        return report_download(self.patient, period)


class Nights(PeriodDownload):
    def download(self, period: Period) -> HttpResponseBase:
        blocks = tables.nights_csv(self.clinic.id, patient_id=self.patient.id, period=period)
        return csv_download(self.request, blocks, table="nights", of=self.patient.id)


class Readings(PeriodDownload):
    """All that the list of readings shows under the same `show` and dates."""

    def period(self, dates: dict[str, Any]) -> Period:
        return open_period(dates)

    def download(self, period: Period) -> HttpResponseBase:
        shown = self.request.GET.get("show")
        blocks = tables.cuff_readings_csv(
            self.clinic.id,
            patient_id=self.patient.id,
            period=period,
            kind=shown if shown in CuffReading.Kind.values else None,
            withdrawn=shown == "excluded",
        )
        return csv_download(self.request, blocks, table="cuff-readings", of=self.patient.id)


class Windows(PortalView):
    def get(self, request: HttpRequest, patient_id: UUID, recording_id: UUID) -> HttpResponseBase:
        recording = get_object_or_404(Recording, id=recording_id, patient=self.patient)
        return csv_download(request, tables.windows_csv(recording), table="windows", of=recording_id)


class Original(PortalView):
    def get(self, request: HttpRequest, patient_id: UUID, recording_id: UUID) -> HttpResponseBase:
        recording = get_object_or_404(Recording, id=recording_id, patient=self.patient)
        try:
            return original_download(request, recording)
        except Problem as error:
            return error_page(request, error.status_code, "It cannot be downloaded", str(error.detail))


urlpatterns = [
    path("report.pdf", Report.as_view(), name="report"),
    path("nights.csv", Nights.as_view(), name="nights-csv"),
    path("cuff-readings.csv", Readings.as_view(), name="readings-csv"),
    path("recordings/<uuid:recording_id>/windows.csv", Windows.as_view(), name="windows-csv"),
    path("recordings/<uuid:recording_id>/original/", Original.as_view(), name="original"),
]
