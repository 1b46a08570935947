from uuid import UUID

from django.http import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.request import Request

from server.api.queries import NoFilter, read_query
from server.api.views import AdministrationView
from server.downloads.api import DownloadView
from server.takeout.download import ZIP, takeout_download


class Takeout(DownloadView, AdministrationView):
    @extend_schema(
        responses={(200, ZIP): OpenApiResponse(OpenApiTypes.BINARY, "Its README lists the files.")}
    )
    def get(self, request: Request, patient_id: UUID) -> HttpResponseBase:
        """Every row, table, report and original recording of the patient, streamed as one ZIP file."""
        patient = self.patient
        read_query(request, NoFilter)
        return takeout_download(request, patient)
