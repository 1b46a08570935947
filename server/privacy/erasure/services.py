"""Deletes a patient's rows, and leaves the jobs that delete their objects."""

from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

from django.db import OperationalError, connection, transaction
from django.utils import timezone
from psycopg2.errors import DeadlockDetected, LockNotAvailable

from server.core.errors import ConflictError
from server.core.jobs.dispatch import request_clinic_job
from server.core.jobs.models import Job
from server.core.patients.models import Patient
from server.core.patients.selectors import patient_tables
from server.core.tenancy.services import locked_clinic
from server.documents.bulk.services import discard_exports
from server.privacy.erasure.purging import RECHECK_AFTER
from server.privacy.erasure.searches import forget_searches

# Well below Postgres's `deadlock_timeout` of 1 s, so that it is the erasure that steps back.
LOCK_WAIT_MS = 100
TIMEOUT_S = 15.0


def erase_patient(*, patient: Patient) -> None:
    """Needs every lock that any writer takes, in whatever order, so it lets go of all when one is taken."""
    deadline = monotonic() + TIMEOUT_S
    while monotonic() < deadline:
        try:
            with _impatiently():
                return _erase(patient)
        except OperationalError as error:
            if not isinstance(error.__cause__, LockNotAvailable | DeadlockDetected):
                raise
    raise ConflictError("Other work is holding this patient's data, so nothing was erased. Try again.")


@contextmanager
def _impatiently() -> Iterator[None]:
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(f"SET LOCAL lock_timeout = {LOCK_WAIT_MS}")
        yield
        cursor.execute("SET LOCAL lock_timeout = DEFAULT")


def _erase(patient: Patient) -> None:
    # From here on no new row of theirs can be committed, because its foreign key waits for this lock.
    if not Patient.objects.select_for_update().filter(id=patient.id).exists():
        return  # another erasure came first
    _delete_rows(patient)
    locked_clinic(patient.clinic_id)  # a bulk export that begins now is either seen here, or waits
    discard_exports()
    forget_searches()
    request_clinic_job(kind=Job.Kind.ERASE, clinic_id=patient.clinic_id, subject_id=patient.id)
    Job.of_all_kinds.create(
        clinic_id=patient.clinic_id,
        kind=Job.Kind.ERASE_AGAIN,
        subject_id=patient.id,
        due_at=timezone.now() + RECHECK_AFTER,
        ready_at=timezone.now() + RECHECK_AFTER,
    )


def _delete_rows(patient: Patient) -> None:
    """Django's cascade would load the rows first. Keys are checked at the commit, so any order will do."""
    with connection.cursor() as cursor:
        for model in patient_tables():
            cursor.execute(f'DELETE FROM "{model._meta.db_table}" WHERE patient_id = %s', [patient.id])
        cursor.execute("DELETE FROM patients_patient WHERE id = %s", [patient.id])
