"""The bases of all API views, and the one way from a request to a clinic and a patient."""

from contextlib import AbstractContextManager, ExitStack, nullcontext
from functools import cached_property
from typing import Any, cast
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.authentication import ApiKeyAuthentication
from server.api.problems import Problem
from server.credentials.models import ApiKey, Scope
from server.patients.models import Patient
from server.patients.selectors import patients
from server.tenancy.scope import clinic_scope

# A phone that loses its network never closes its connection, and would hold a web thread for good.
SILENCE_LIMIT_S = 30.0


class ScopedView(GenericAPIView[Any]):
    """Runs its handler inside `scope()`, so an error rolls back whatever the handler wrote."""

    ordering: tuple[str, ...] = ("created_at", "id")
    max_body_bytes = 2**20
    streams_body = False

    def scope(self) -> AbstractContextManager[None]:
        return nullcontext()

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if socket := request.META.get("gunicorn.socket"):
            socket.settimeout(SILENCE_LIMIT_S)
        with ExitStack() as self._scope:
            response = super().dispatch(request, *args, **kwargs)
        response["Cache-Control"] = "no-store"
        return response

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if not self.streams_body:
            self._read_body(request)
        self._scope.enter_context(self.scope())

    def handle_exception(self, exc: Exception) -> Response:
        self._scope.__exit__(type(exc), exc, exc.__traceback__)
        return super().handle_exception(exc)

    def page(self, rows: QuerySet[Any]) -> Response:
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)

    def _read_body(self, request: Request) -> Any:
        """Before the transaction opens, so that a slow sender holds no lock."""
        length = request.META.get("CONTENT_LENGTH") or "0"
        if length.isdecimal() and int(length) > self.max_body_bytes:
            raise Problem(413, f"The body is larger than {self.max_body_bytes} bytes.")
        if "Transfer-Encoding" in request.headers:  # Django would read such a body as empty
            raise Problem(411, "Send the body with a Content-Length.")
        return request.data


class ClinicView(ScopedView):
    """Needs an API key, and sees that key's clinic alone."""

    authentication_classes = [ApiKeyAuthentication]
    scope_to_read = Scope.READ
    scope_to_write = Scope.WRITE

    @property
    def clinic_id(self) -> UUID:
        return cast(ApiKey, self.request.auth).clinic_id

    @property
    def author(self) -> str:
        """Whom a change is put down to."""
        return f"API key {cast(ApiKey, self.request.auth).hint}"

    @cached_property
    def patient(self) -> Patient:
        """The patient whom the route names."""
        return get_object_or_404(patients(), id=self.kwargs["patient_id"])

    def scope(self) -> AbstractContextManager[None]:
        return clinic_scope(self.clinic_id)
