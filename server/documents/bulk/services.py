from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.db import connection
from django.utils import timezone

from server.core.jobs.dispatch import request_clinic_job
from server.core.jobs.models import Job
from server.core.tenancy.models import Clinic
from server.documents.bulk.models import Export

LIFETIME = timedelta(hours=24)
MOST_AT_ONCE = 2
# Rows are stamped by their writer's clock, which is not the database's.
CLOCK_MARGIN = timedelta(minutes=1)


class TooManyExportsError(Exception):
    """The clinic already runs as many as it may."""


@dataclass(frozen=True)
class Order:
    types: list[str]
    since: datetime | None
    ignored: list[str]


def start_export(*, clinic_id: UUID, request: str, order: Order) -> Export:
    Clinic.objects.select_for_update(no_key=True).get()  # kick-offs take turns, so the count holds
    now = timezone.now()
    if Export.objects.filter(status=Export.Status.RUNNING, expires_at__gt=now).count() >= MOST_AT_ONCE:
        raise TooManyExportsError
    export = Export.objects.create(
        clinic_id=clinic_id,
        request=request,
        types=order.types,
        since=order.since,
        ignored=order.ignored,
        transaction_time=_settled_time(),
        expires_at=now + LIFETIME,
    )
    request_clinic_job(kind=Job.Kind.EXPORT, clinic_id=clinic_id, subject_id=export.id)
    return export


def discard_export(*, export: Export) -> None:
    """It stops answering at once. Its job deletes the files, since it may be writing one just now."""
    Export.objects.filter(id=export.id).update(status=Export.Status.DISCARDED)
    run_again(export)


def discard_exports() -> None:
    """All of the clinic in scope, running or finished."""
    for export in Export.objects.order_by("id"):
        discard_export(export=export)


def run_again(export: Export) -> None:
    """A run that is under way is followed by another, with fresh attempts."""
    request_clinic_job(kind=Job.Kind.EXPORT, clinic_id=export.clinic_id, subject_id=export.id)


def _settled_time() -> datetime:
    """Every row stamped before it is committed, for no transaction that is still open began so early."""
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT least(now(), min(xact_start)) FROM pg_stat_activity "
            "WHERE datname = current_database() AND usename = session_user"
        )
        oldest: datetime = cursor.fetchone()[0]
    return oldest - CLOCK_MARGIN
