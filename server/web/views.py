"""The bases of all API views, and the one way from a request to a clinic and a patient."""

from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from typing import Any, cast
from uuid import UUID

from django.db import Error
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from rest_framework.exceptions import MethodNotAllowed
from rest_framework.generics import GenericAPIView
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from server.access.accounts import actors
from server.access.credentials.models import ApiKey, Credential, Scope
from server.core.audit.log import Actor
from server.core.audit.models import Interface
from server.core.audit.patients import collecting, notice
from server.core.errors import Problem
from server.core.patients.models import Patient
from server.core.patients.selectors import patients
from server.core.tenancy.scope import clinic_scope
from server.web.audit import AuditedRequest
from server.web.authentication import ApiKeyAuthentication, count_request
from server.web.etags import if_unchanged, tagged
from server.web.idempotency import only_once
from server.web.responses import Handler, patient_id_of, row_shown

# A phone that loses its network never closes its connection, and would hold a web thread for good.
SILENCE_LIMIT_S = 30.0


class ScopedView(GenericAPIView[Any]):
    """Runs its handler inside `scope()`, so an error rolls back whatever the handler wrote."""

    ordering: tuple[str, ...] = ("created_at", "id")
    max_body_bytes = 2**20
    streams_body = False

    def scope(self) -> AbstractContextManager[None]:
        return nullcontext()

    def guarded(self, handler: Handler) -> Handler:
        """The handler, wrapped in what the request's headers ask for."""
        return handler

    def audited(self, handler: Handler) -> Handler:
        """The handler, followed by its entry in the audit log."""
        return handler

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        """In place of DRF's, which offers no way to wrap the handler."""
        if socket := request.META.get("gunicorn.socket"):
            socket.settimeout(SILENCE_LIMIT_S)
        self.args, self.kwargs, self.headers = args, kwargs, self.default_response_headers
        self.request = request = self.initialize_request(request, *args, **kwargs)
        try:
            self.initial(request, *args, **kwargs)
            if not self.streams_body:
                self._read_body(request)
            if self._handler is None:
                raise MethodNotAllowed(str(request.method))
            handler = self.audited(self.guarded(self._handler))
            with self.scope():
                response = cast(Response, handler(request, *args, **kwargs))
                response = self.finalize_response(request, response, *args, **kwargs)
        except Exception as error:
            response = self.finalize_response(request, self.handle_exception(error), *args, **kwargs)
        response.setdefault("Cache-Control", "no-store")
        self.response = response
        return response

    def paginate_queryset(self, queryset: Any) -> Any:
        with collecting(None):  # one row more is loaded than shown
            rows = super().paginate_queryset(queryset)
        notice(rows or [])
        return rows

    def page(self, rows: QuerySet[Any]) -> Response:
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)

    @property
    def _handler(self) -> Handler | None:
        method = str(self.request.method).lower()
        return getattr(self, method, None) if method in self.http_method_names else None

    def _read_body(self, request: Request) -> Any:
        """Before the transaction opens, so that a slow sender holds no lock."""
        length = request.META.get("CONTENT_LENGTH") or "0"
        if length.isdecimal() and int(length) > self.max_body_bytes:
            raise Problem(413, f"The body is larger than {self.max_body_bytes} bytes.")
        if "Transfer-Encoding" in request.headers:  # Django would read such a body as empty
            raise Problem(411, "Send the body with a Content-Length.")
        return request.data


class CredentialView(ScopedView):
    """Has a caller, whose requests are audited and whose POSTs may carry an `Idempotency-Key`."""

    audit: AuditedRequest | None = None  # once the caller is known

    @property
    def actor(self) -> Actor:
        raise NotImplementedError

    @property
    def clinic_id(self) -> UUID:
        return cast(Credential, self.request.auth).clinic_id

    @property
    def only_reads(self) -> bool:
        return self.request.method in SAFE_METHODS

    def own_rows(self) -> AbstractContextManager[None]:
        """A transaction on the caller's rows. A view whose `scope()` opens none overrides it."""
        return self.scope()

    def patient_concerned(self, response: HttpResponse) -> UUID | None:
        """With whom a stored copy of the response is erased."""
        return self.kwargs.get("patient_id") or patient_id_of(row_shown(response))

    def guarded(self, handler: Handler) -> Handler:
        if (
            self.request.method == "POST"
            and "Idempotency-Key" in self.request.headers
            and not self.only_reads
        ):
            return only_once(handler, self)
        return handler

    def perform_authentication(self, request: Request) -> None:
        if request.auth:
            self.audit = AuditedRequest(
                request, clinic_id=self.clinic_id, actor=self.actor, only_reads=self.only_reads
            )

    def audited(self, handler: Handler) -> Handler:
        if not (audit := self.audit):
            return handler

        def audited(request: Request, **route: Any) -> HttpResponse:
            with collecting(audit.touched):
                response = handler(request, **route)
                made = row_shown(response) if response.status_code == 201 else None
                response = self.as_sent(response)
            if self.needs_entry(audit):
                audit.record(response.status_code, streams=response.streaming, made=made and made.pk)
            return response

        return audited

    def as_sent(self, response: HttpResponse) -> HttpResponse:
        return response

    def needs_entry(self, visit: AuditedRequest) -> bool:
        return not visit.is_recorded

    def handle_exception(self, exc: Exception) -> Response:
        response = super().handle_exception(exc)
        if self.audit:
            try:
                self.audit.record(response.status_code)
            except Error as error:
                return super().handle_exception(error)
        return response


class ClinicView(CredentialView):
    """Needs an API key, and sees that key's clinic alone."""

    authentication_classes = [ApiKeyAuthentication]
    scope_to_read = Scope.READ
    scope_to_write = Scope.WRITE
    interface = Interface.REST

    @property
    def api_key(self) -> ApiKey:
        return cast(ApiKey, self.request.auth)

    @property
    def only_reads(self) -> bool:
        return super().only_reads or self.scope_to_write == Scope.READ

    @property
    def actor(self) -> Actor:
        return actors.of_key(self.api_key, self.interface)

    @property
    def author(self) -> str:
        """Whom a change is put down to."""
        return f"API key {self.api_key.hint}"

    @cached_property
    def patient(self) -> Patient:
        """The patient whom the route names."""
        return get_object_or_404(patients(), id=self.kwargs["patient_id"])

    def scope(self) -> AbstractContextManager[None]:
        return clinic_scope(self.clinic_id)

    def as_sent(self, response: HttpResponse) -> HttpResponse:
        if isinstance(response, Response):  # which needs its renderer
            APIView.finalize_response(self, self.request, response)
        return tagged(self.request, response)

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        count_request(self.api_key)  # first, so that refused requests count too
        needed = self.scope_to_read if request.method in SAFE_METHODS else self.scope_to_write
        if needed not in self.api_key.scopes and self._handler:  # else it is a 405
            raise Problem(403, f"This API key lacks the scope `{needed}`.", required_scope=needed)

    def guarded(self, handler: Handler) -> Handler:
        if self.request.method in ("PATCH", "DELETE") and "If-Match" in self.request.headers:
            return if_unchanged(handler, self)
        return super().guarded(handler)


class AdministrationView(ClinicView):
    scope_to_read = Scope.ADMIN
    scope_to_write = Scope.ADMIN
