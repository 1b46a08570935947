from functools import cached_property, partial
from typing import Any
from uuid import UUID

from django.db.models import Sum
from django.http import Http404, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.http import http_date
from rest_framework.exceptions import Throttled
from rest_framework.request import Request

from server.access.credentials.models import Scope
from server.core.errors import Problem
from server.core.jobs.runner import MAX_ATTEMPTS
from server.documents.bulk import services
from server.documents.bulk.models import Export, ExportFile
from server.fhir.bulk.parameters import NDJSON, read_order
from server.fhir.elements import instant
from server.fhir.views import FhirView
from server.records.recordings import store
from server.web.media_types import AnyAccept, JSONParser
from server.web.outcomes import FHIR_JSON, as_outcome
from server.web.ranges import ranged_response

POLL_AFTER_S = 2
START_AFTER_S = 30


class FhirParser(JSONParser):
    media_type = FHIR_JSON


class BulkView(FhirView):
    scope_to_write = Scope.READ  # starting or cancelling an export changes nobody's record

    @cached_property
    def export(self) -> Export:
        export = get_object_or_404(Export, id=self.kwargs["export_id"])
        if export.is_over:
            raise Http404
        return export

    def address(self, export: Export) -> str:
        return f"{self.base_url}exports/{export.id}"


class KickOff(BulkView):
    http_method_names = ["get", "post"]  # a HEAD must start nothing
    parser_classes = [FhirParser, JSONParser]

    def get(self, request: Request) -> HttpResponse:
        order = read_order(request)
        try:
            export = services.start_export(
                clinic_id=self.clinic_id, request=request.build_absolute_uri(), order=order
            )
        except services.TooManyExportsError:
            cause = f"The clinic already runs {services.MOST_AT_ONCE} exports. Wait for one, or cancel it."
            raise Throttled(START_AFTER_S, cause) from None
        return _accepted({"Content-Location": self.address(export)})

    post = get


class Status(BulkView):
    def get(self, request: Request, export_id: UUID) -> HttpResponse:
        export = self.export
        if export.status == Export.Status.FAILED:
            raise Problem(500, f"The export crashed {MAX_ATTEMPTS} times, and the log has details.")
        if export.status == Export.Status.RUNNING:
            written = export.files.aggregate(total=Sum("count", default=0))["total"]
            return _accepted({"X-Progress": f"{written} resources written", "Retry-After": str(POLL_AFTER_S)})
        return JsonResponse(
            self._manifest(export), headers={"Expires": http_date(export.expires_at.timestamp())}
        )

    def delete(self, request: Request, export_id: UUID) -> HttpResponse:
        services.discard_export(export=self.export)
        return _accepted({})

    def _manifest(self, export: Export) -> dict[str, Any]:
        sections: dict[str, list[dict[str, Any]]] = {section: [] for section in ExportFile.Section.values}
        for file in export.files.order_by("created_at"):
            url = f"{self.address(export)}/files/{file.id}.ndjson"
            sections[file.section].append({"type": file.type, "url": url, "count": file.count})
        return {
            "transactionTime": instant(export.transaction_time),
            "request": export.request,
            "requiresAccessToken": True,
            **sections,
        }


class File(BulkView):
    content_negotiation_class = AnyAccept  # type: ignore[assignment]

    def get(self, request: Request, export_id: UUID, export_file_id: UUID) -> HttpResponseBase:
        file = get_object_or_404(self.export.files, id=export_file_id, export__status=Export.Status.DONE)
        read = partial(store.blocks_of, file.key)
        response = ranged_response(
            request, read, size=file.size, etag=f'"{file.id.hex}"', content_type=NDJSON
        )
        return as_outcome(response) if isinstance(response, JsonResponse) else response


def _accepted(headers: dict[str, str]) -> HttpResponse:
    response = HttpResponse(status=202, headers=headers)
    del response["Content-Type"]  # or clients would parse the empty body
    return response
