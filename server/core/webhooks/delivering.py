"""The delivery job of one webhook: it sends what is due, clears the old log, and waits for the rest."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from time import monotonic
from uuid import UUID

from django.db import connection
from django.db.models import Min
from django.utils import timezone

from server.core.jobs.models import Job
from server.core.jobs.runner import NotDueError
from server.core.tenancy.scope import clinic_scope
from server.core.webhooks import exchange, outcomes
from server.core.webhooks.models import Delivery, Webhook
from server.core.webhooks.selectors import pending
from server.core.webhooks.services import give_up
from server.core.webhooks.signing import signed_headers

TURN_S = 5.0  # after which the job goes to the back of the queue
WORKERS_PER_CLINIC = 2
LOG_KEPT = timedelta(days=30)
CLEAR_LOG_EVERY = timedelta(hours=1)
HEADERS = {"Content-Type": "application/json", "User-Agent": "Nightpulse"}


def deliver_due(job: Job) -> None:
    with _share_of_workers(job.clinic_id):
        turn_ends = monotonic() + TURN_S
        while delivery := _next_due(job):
            _attempt(delivery)
            if monotonic() >= turn_ends:
                break
    with clinic_scope(job.clinic_id):
        Delivery.objects.filter(webhook=job.subject_id, finished_at__lte=timezone.now() - LOG_KEPT).delete()
        due = _next_run(job)
    if due:
        raise NotDueError(due)


def give_up_delivery(job: Job) -> None:
    """Fails only the delivery that the job keeps crashing on, so that those behind it go on."""
    if delivery := _next_due(job):
        with clinic_scope(job.clinic_id):
            give_up(
                Delivery.objects.filter(id=delivery.id),
                "Sending it kept crashing; the server's log has details.",
            )
    raise NotDueError(timezone.now())


@contextmanager
def _share_of_workers(clinic_id: UUID) -> Iterator[None]:
    """However many slow receivers a clinic has, the other workers stay free."""
    clinic = int.from_bytes(clinic_id.bytes[:4], signed=True)
    for place in range(WORKERS_PER_CLINIC):
        if _ask("SELECT pg_try_advisory_lock(%s, %s)", clinic, place):
            try:
                yield
            finally:
                _ask("SELECT pg_advisory_unlock(%s, %s)", clinic, place)
            return
    raise NotDueError(timezone.now())


def _ask(sql: str, *arguments: int) -> bool:
    with connection.cursor() as cursor:
        cursor.execute(sql, arguments)
        return bool(cursor.fetchone()[0])


def _next_due(job: Job) -> Delivery | None:
    with clinic_scope(job.clinic_id):
        webhook = Webhook.objects.filter(id=job.subject_id, enabled=True).first()
        if webhook is None or webhook.paused:
            return None
        due = pending(webhook).filter(due_at__lte=timezone.now()).order_by("due_at")
        return due.filter(patient=None).first() or due.first()  # a ping waits behind no backlog


def _attempt(delivery: Delivery) -> None:
    body = json.dumps(delivery.payload, separators=(",", ":")).encode()
    headers = HEADERS | signed_headers(delivery.webhook, str(delivery.id), body)
    began, clock = timezone.now(), monotonic()
    outcome = exchange.post(delivery.webhook.url, headers, body)
    duration_ms = round(1000 * (monotonic() - clock))
    with clinic_scope(delivery.clinic_id):
        outcomes.record(delivery, outcome, began=began, duration_ms=duration_ms)


def _next_run(job: Job) -> datetime | None:
    webhook = Webhook.objects.filter(id=job.subject_id).first()
    if webhook is None:
        return None
    times: list[datetime] = []
    if (soonest := pending(webhook).order_by("due_at").first()) and soonest.next_attempt_at:
        times.append(max(soonest.next_attempt_at, timezone.now()))  # a backlog gains no place in line
    if oldest := webhook.deliveries.aggregate(end=Min("finished_at"))["end"]:
        times.append(oldest + LOG_KEPT + CLEAR_LOG_EVERY)
    return min(times, default=None)
