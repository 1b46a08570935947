"""FHIR's read and search interactions."""

import re
from base64 import b64encode
from contextlib import AbstractContextManager, nullcontext
from datetime import datetime
from urllib.parse import urlencode
from uuid import UUID

from django.http import Http404, HttpResponseBase, QueryDict
from django.shortcuts import get_object_or_404
from django.utils.cache import get_conditional_response
from django.utils.http import http_date
from rest_framework.parsers import FormParser
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.errors import InputError
from server.access.credentials.models import Scope
from server.clinical.results.models import Assessment
from server.clinical.results.selectors import choose_period
from server.fhir.capabilities import capability_statement
from server.fhir.codes import OWN_SYSTEM, code_system
from server.fhir.search import bundles, selectors
from server.fhir.search.cursors import Pairs
from server.fhir.search.parameters import Caller
from server.fhir.search.query import parse_query
from server.fhir.views import FhirView
from server.web.downloads import PDF, report_download
from server.web.media_types import PdfRenderer
from server.web.outcomes import FHIR_JSON

STRICT = re.compile(r'\bhandling\s*=\s*"?strict\b', re.IGNORECASE)


class Read(FhirView):
    def get(self, request: Request, type: str, id: str) -> HttpResponseBase:
        resource = selectors.read(type, id)
        if resource is None:
            raise Http404
        etag = f'W/"{resource["meta"]["versionId"]}"'
        modified = http_date(datetime.fromisoformat(resource["meta"]["lastUpdated"]).timestamp())
        response = Response(resource, headers={"ETag": etag, "Last-Modified": modified})
        # Only the tag decides, because two versions can be made within one second.
        return get_conditional_response(request, etag=etag, response=response) or response


class Search(FhirView):
    def get(self, request: Request, type: str) -> Response:
        return self.search(type, posted=[])

    def search(self, type: str, posted: Pairs) -> Response:
        if self.audit:
            self.audit.asks(posted)
        caller = Caller(self.base_url, self.clinic_id)
        query = parse_query(type, _pairs(self.request.query_params), posted, caller)
        if query.ignored and STRICT.search(self.request.headers.get("Prefer", "")):
            raise InputError(bundles.unknown_parameters(query))
        return Response(bundles.search(query, self.base_url))


class SearchByForm(Search):
    parser_classes = [FormParser]
    scope_to_write = Scope.READ  # this POST only reads

    def post(self, request: Request, type: str) -> Response:
        return self.search(type, posted=_pairs(request.POST))


def _pairs(form: QueryDict) -> Pairs:
    return [(name, text) for name, texts in form.lists() for text in texts]


class ReportFile(FhirView):
    """A DiagnosticReport's PDF: the file itself, unless the caller asks for a FHIR resource."""

    renderer_classes = [*FhirView.renderer_classes, PdfRenderer]

    def get(self, request: Request, id: UUID) -> HttpResponseBase:
        patient = get_object_or_404(Assessment.objects.only("patient"), id=id).patient
        download = report_download(patient, choose_period(patient))
        if FHIR_JSON not in request.headers.get("Accept", "") and not request.query_params.get("_format"):
            return download
        data = b64encode(download.content).decode()
        return Response({"resourceType": "Binary", "id": str(id), "contentType": PDF, "data": data})


class PublicView(FhirView):
    """Holds no clinic's data, and clients read it before they have a key."""

    authentication_classes = []

    def check_permissions(self, request: Request) -> None:
        pass

    def scope(self) -> AbstractContextManager[None]:
        return nullcontext()


class Metadata(PublicView):
    def get(self, request: Request) -> Response:
        return Response(capability_statement(self.base_url))


class CodeSystemRead(PublicView):
    def get(self, request: Request) -> Response:
        return Response(code_system())


class CodeSystemSearch(PublicView):
    def get(self, request: Request) -> Response:
        urls = request.query_params.getlist("url")
        found = [code_system()] if all(OWN_SYSTEM in url.split(",") for url in urls) else []
        address = f"{self.base_url}CodeSystem?{urlencode({'url': urls}, doseq=True)}".removesuffix("?")
        return Response(bundles.searchset(found, self.base_url, {"self": address}, len(found)))
