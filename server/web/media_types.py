"""How bodies are parsed, and which `Accept` headers a file admits."""

from collections.abc import Iterable
from typing import Any

from rest_framework import parsers
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from server.web.downloads import PDF


class JSONParser(parsers.JSONParser):
    def parse(self, *args: Any, **kwargs: Any) -> Any:
        try:
            return super().parse(*args, **kwargs)
        except RecursionError as error:
            raise ParseError("The JSON is nested too deeply.") from error


class AnyAccept(DefaultContentNegotiation):
    """A file has one form, and errors come ready made."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type


class PdfRenderer(BaseRenderer):
    """Only admits `Accept: application/pdf`. The view's answer and its errors come ready made."""

    media_type = PDF
    format = "pdf"
