"""What a handler's response holds, for the code that wraps handlers."""

from collections.abc import Callable
from uuid import UUID

from django.db.models import Model
from django.http import HttpResponse
from rest_framework.response import Response
from rest_framework.views import APIView

from server.core.patients.models import Patient

Handler = Callable[..., HttpResponse]


def body_of(response: HttpResponse, view: APIView) -> bytes:
    """As it will be sent. Django would render it only after the view has returned."""
    if isinstance(response, Response):
        APIView.finalize_response(view, view.request, response).render()
    return response.content


def row_shown(response: HttpResponse) -> Model | None:
    """The row that the response's serializer was given."""
    serializer = getattr(getattr(response, "data", None), "serializer", None)
    instance = getattr(serializer, "instance", None)
    return instance if isinstance(instance, Model) else None


def patient_id_of(row: Model | None) -> UUID | None:
    return row.id if isinstance(row, Patient) else getattr(row, "patient_id", None)
