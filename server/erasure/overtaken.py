"""Work that an erasure overtakes fails, since its rows are gone. That is no fault, so it ends quietly."""

import logging
from collections.abc import Callable
from datetime import timedelta

from django.core.exceptions import ObjectDoesNotExist
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin
from psycopg2.errors import ForeignKeyViolation

from server.api.problems import problem
from server.jobs.models import Job
from server.patients.models import Patient
from server.portal.errors import FOR_PROGRAMS, not_found
from server.tenancy.scope import clinic_scope, dispatcher_scope

logger = logging.getLogger(__name__)

JUST_NOW = timedelta(minutes=1)


def unless_erased(step: Callable[[Job], None]) -> Callable[[Job], None]:
    def guarded(job: Job) -> None:
        try:
            step(job)
        except Exception:
            with clinic_scope(job.clinic_id):
                if job.patient_id is None or Patient.objects.filter(id=job.patient_id).exists():
                    raise
            logger.info("Job %s ended, because its patient was erased", job.id)

    return guarded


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
