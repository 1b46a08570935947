"""The base of every FHIR view."""

from collections.abc import Iterable, Sequence
from typing import Any, cast

from django.http import HttpResponse
from rest_framework.exceptions import NotAcceptable
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.renderers import BaseRenderer, JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response

from server.core.audit.models import Interface
from server.web.outcomes import FHIR_JSON, as_outcome
from server.web.views import ClinicView

ROOT = "/fhir/"
# An unescaped plus in a query string arrives as a space.
JSON_FORMATS = ("json", "application/json", FHIR_JSON, FHIR_JSON.replace("+", " "))


class FhirRenderer(JSONRenderer):
    media_type = FHIR_JSON


class FormatNegotiation(DefaultContentNegotiation):
    """`_format` overrides `Accept`."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> Any:
        asked = request.query_params.get("_format")
        if asked and asked.partition(";")[0] in JSON_FORMATS:
            return FhirRenderer(), FHIR_JSON
        refusal = NotAcceptable(f"This server speaks only JSON. Ask for {FHIR_JSON}.")
        if asked:
            raise refusal
        try:
            renderer, _ = super().select_renderer(request, renderers, format_suffix)
        except NotAcceptable:
            raise refusal from None
        return renderer, renderer.media_type


class FhirView(ClinicView):
    """Speaks FHIR's JSON, in its errors too. The CapabilityStatement describes it, and OpenAPI does not."""

    schema = None
    interface = Interface.FHIR
    renderer_classes: Sequence[type[BaseRenderer]] = [FhirRenderer, JSONRenderer]
    content_negotiation_class = FormatNegotiation

    @property
    def base_url(self) -> str:
        """Ends in a slash."""
        return self.request.build_absolute_uri(ROOT)

    def handle_exception(self, exc: Exception) -> Response:
        return cast(Response, as_outcome(cast(HttpResponse, super().handle_exception(exc))))
