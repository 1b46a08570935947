import logging
from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import ObjectDoesNotExist
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from psycopg2.errors import ForeignKeyViolation

from server.core.jobs.models import Job
from server.core.tenancy.scope import dispatcher_scope
from server.portal.errors import FOR_PROGRAMS, file_from_a_stranger, not_found
from server.web.problems import problem

logger = logging.getLogger(__name__)

JUST_NOW = timedelta(minutes=1)

Handler = Callable[[HttpRequest], HttpResponse]


def refuse_large_anonymous_forms(get_response: Handler) -> Handler:
    """The CSRF check reads a form's files onto the disk before any view has asked who sent them."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        large = length.isdecimal() and float(length) > (settings.DATA_UPLOAD_MAX_MEMORY_SIZE or 0)
        if large and not request.path.startswith(FOR_PROGRAMS) and not request.user.is_authenticated:
            return file_from_a_stranger(request)
        return get_response(request)

    return middleware


class OvertakenRequests(MiddlewareMixin):
    """Answers 404. It is a middleware because foreign keys fail at the commit, after a view's handler."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not (_misses_a_row(error) and _met_an_erasure(request)):
            return None
        logger.info("A request ended with %s, because a patient was erased", type(error).__name__)
        if request.path.startswith(FOR_PROGRAMS) and not request.path.startswith("/fhir/"):
            return problem(404, "The patient was erased while this request ran.")
        return not_found(request, error)


def _misses_a_row(error: Exception) -> bool:
    updated_nothing = type(error) is DatabaseError and error.__cause__ is None  # as `save` reports it
    dangles = isinstance(error.__cause__, ForeignKeyViolation)
    return updated_nothing or dangles or isinstance(error, ObjectDoesNotExist)


def _met_an_erasure(request: HttpRequest) -> bool:
    """Of the request's patient. Where neither route nor caller names one, of any patient just now."""
    route = request.resolver_match.kwargs if request.resolver_match else {}
    caller = getattr(request, "auth", None)
    erasures = Job.of_all_kinds.filter(kind=Job.Kind.ERASE_AGAIN)
    if clinic_id := route.get("clinic_id") or getattr(caller, "clinic_id", None):
        erasures = erasures.filter(clinic_id=clinic_id)
    if patient_id := route.get("patient_id") or getattr(caller, "patient_id", None):
        erasures = erasures.filter(subject_id=patient_id)
    else:
        erasures = erasures.filter(created_at__gte=timezone.now() - JUST_NOW)
    with dispatcher_scope():
        return erasures.exists()
