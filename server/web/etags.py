"""Conditional requests, as in RFC 9110 section 13. An ETag is a hash of the body."""

from copy import copy
from hashlib import sha256
from typing import TYPE_CHECKING, Any

from django.http import HttpRequest, HttpResponse, HttpResponseNotModified
from django.utils.cache import patch_vary_headers
from django.utils.http import parse_etags
from rest_framework.request import Request
from rest_framework.response import Response

from server.core.errors import Problem
from server.core.patients.models import Patient
from server.core.tenancy.services import locked_clinic
from server.web.responses import Handler, body_of, patient_id_of, row_shown

if TYPE_CHECKING:
    from server.web.views import ClinicView


def tagged(request: HttpRequest, response: HttpResponse) -> HttpResponse:
    """Gives a JSON response its ETag, or answers 304 in its place."""
    if request.method not in ("GET", "HEAD", "PATCH") or response.status_code != 200:
        return response
    if response.streaming or "ETag" in response:
        return response
    if isinstance(response, Response):
        response.render()
    if response.get("Content-Type") != "application/json":
        return response
    response["ETag"] = etag = _etag(response.content)
    if request.method == "PATCH":
        return response
    response["Cache-Control"] = "private, no-cache"  # under no-store, a client keeps nothing to revalidate
    patch_vary_headers(response, ["Authorization"])
    if {"*", etag, f"W/{etag}"}.isdisjoint(parse_etags(request.headers.get("If-None-Match", ""))):
        return response
    return HttpResponseNotModified(
        headers={name: response[name] for name in ("ETag", "Cache-Control", "Vary")}
    )


def if_unchanged(handler: Handler, view: "ClinicView") -> Handler:
    """Runs the handler only if a GET of the same address would have an ETag in `If-Match`."""

    def guarded(request: Request, **route: Any) -> HttpResponse:
        expected = parse_etags(request.headers["If-Match"])
        if expected != ["*"]:  # which any object satisfies; for none, the handler answers 404
            if not hasattr(view, "get"):
                raise Problem(412, "This address has no ETag. Leave out If-Match.")
            _lock(view)
            current = _read(view)
            if current.get("ETag", _etag(body_of(current, view))) not in expected:
                raise Problem(412, "If-Match is not the object's current ETag. Read the object again.")
        return handler(request, **route)

    return guarded


def _etag(body: bytes) -> str:
    return f'"{sha256(body).hexdigest()[:32]}"'


def _read(view: Any) -> HttpResponse:
    """On a copy, so that the view caches nothing from before the lock."""
    response: HttpResponse = copy(view).get(view.request, **view.kwargs)
    return response


def _lock(view: "ClinicView") -> None:
    """First the row's patient or clinic and then the row, as the services do, so that none deadlocks."""
    row = row_shown(_read(view))
    if patient_id := patient_id_of(row):
        Patient.objects.select_for_update(no_key=True).filter(id=patient_id).first()
    else:
        locked_clinic(view.clinic_id)
    if row is not None:
        type(row)._base_manager.select_for_update(no_key=True).filter(pk=row.pk).first()
