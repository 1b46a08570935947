"""What an attempt means for its delivery and its webhook."""

from datetime import datetime
from http import HTTPStatus

from django.utils import timezone

from server.core.webhooks import retries
from server.core.webhooks.exchange import Outcome
from server.core.webhooks.models import Delivery, Webhook
from server.core.webhooks.selectors import pending
from server.core.webhooks.services import disable, give_up

ATTEMPTS_KEPT = 100  # only replays lead to so many


def record(attempted: Delivery, outcome: Outcome, *, began: datetime, duration_ms: int) -> None:
    """Reads both rows again, since no lock is held while the receiver answers."""
    webhook = Webhook.objects.select_for_update(no_key=True).filter(id=attempted.webhook_id).first()
    delivery = Delivery.objects.select_for_update().filter(id=attempted.id).first()
    if webhook is None or delivery is None:
        return
    attempt = {"time": began.isoformat(), "status": outcome.status, "cause": outcome.cause}
    delivery.attempts = [*delivery.attempts, attempt | {"duration_ms": duration_ms}][-ATTEMPTS_KEPT:]
    # A failure at an address that has been corrected meanwhile says nothing of the new one.
    counts = outcome.accepted or (webhook.url == attempted.webhook.url and webhook.enabled)
    if counts:
        _settle_delivery(delivery, outcome)
    delivery.save()
    if counts:
        _settle_webhook(webhook, outcome)


def _settle_delivery(delivery: Delivery, outcome: Outcome) -> None:
    now = timezone.now()
    if outcome.accepted:
        delivery.status, delivery.error, delivery.finished_at = Delivery.Status.DELIVERED, "", now
    elif now >= delivery.retried_until:
        delivery.status, delivery.finished_at = Delivery.Status.FAILED, now
        delivery.error = outcome.cause[:200] or f"The receiver answered {outcome.status}."
    else:
        delivery.failures += 1
        delivery.due_at = min(now + retries.delay(delivery.failures, outcome), delivery.retried_until)


def _settle_webhook(webhook: Webhook, outcome: Outcome) -> None:
    now = timezone.now()
    if outcome.status == HTTPStatus.GONE:
        disable(webhook=webhook, reason="The receiver answered 410 Gone, which turns the webhook off.")
    elif retries.is_trouble(outcome):
        webhook.troubles += 1
        webhook.paused_until = now + retries.pause(webhook.troubles, outcome)
        webhook.save()
        # One attempt stands for the whole backlog, which could never be tried singly between the pauses.
        overdue = pending(webhook).filter(retried_until__lte=now)
        give_up(overdue, "The receiver was still unavailable when the time for retries ended.")
    elif webhook.troubles:
        webhook.troubles, webhook.paused_until = 0, None
        webhook.save()
