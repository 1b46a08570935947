"""What an administrator does with webhooks."""

from datetime import datetime, timedelta
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from server.core.errors import ConflictError, NotFoundError
from server.core.webhooks.models import Delivery, EventType, Webhook
from server.core.webhooks.outbox import wake
from server.core.webhooks.retries import RETRIED_FOR
from server.core.webhooks.selectors import pending
from server.core.webhooks.signing import new_secret
from server.core.webhooks.targets import target_of

MOST_WEBHOOKS = 20
SECRET_OVERLAP = timedelta(hours=24)


def add_webhook(*, clinic_id: UUID, url: str, event_types: list[str], enabled: bool = True) -> Webhook:
    target_of(url)
    if Webhook.objects.count() >= MOST_WEBHOOKS:
        raise ConflictError(f"A clinic can have {MOST_WEBHOOKS} webhooks. Delete one first.")
    return Webhook.objects.create(
        clinic_id=clinic_id,
        url=url,
        event_types=sorted(set(event_types)),
        enabled=enabled,
        secret=new_secret(),
    )


def change_webhook(
    *,
    webhook: Webhook,
    url: str | None = None,
    event_types: list[str] | None = None,
    enabled: bool | None = None,
) -> Webhook:
    webhook = _locked(webhook)
    if url is not None and url != webhook.url:
        target_of(url)
        webhook.url = url
        pending(webhook).update(due_at=timezone.now())
        _resume(webhook)
    if event_types is not None:
        webhook.event_types = sorted(set(event_types))
    if enabled:
        webhook.enabled, webhook.disabled_reason = True, ""
    elif enabled is False and webhook.enabled:
        disable(webhook=webhook, reason="An administrator turned the webhook off.")
    webhook.save()
    return webhook


def disable(*, webhook: Webhook, reason: str) -> None:
    """Takes a locked webhook. What was waiting fails, and so can be replayed."""
    webhook.enabled, webhook.disabled_reason = False, reason
    webhook.troubles, webhook.paused_until = 0, None
    webhook.save()
    give_up(pending(webhook), reason)


def give_up(deliveries: QuerySet[Delivery], error: str) -> None:
    deliveries.update(status=Delivery.Status.FAILED, error=error, finished_at=timezone.now())


def delete_webhook(*, webhook: Webhook) -> None:
    webhook = _locked(webhook)
    wake(webhook)  # its job finds it gone, and ends
    webhook.delete()


def rotate_secret(*, webhook: Webhook) -> Webhook:
    webhook = _locked(webhook)
    webhook.previous_secret, webhook.secret = webhook.secret, new_secret()
    webhook.previous_secret_expires_at = timezone.now() + SECRET_OVERLAP
    webhook.save()
    return webhook


def ping(*, webhook: Webhook) -> Delivery:
    """It is tried once, since whoever sent it is waiting for the outcome."""
    webhook, now = _locked_and_enabled(webhook), timezone.now()
    _resume(webhook)
    ids = {"clinic_id": str(webhook.clinic_id), "webhook_id": str(webhook.id)}
    return webhook.deliveries.create(
        clinic_id=webhook.clinic_id, type=EventType.PING, data=ids, due_at=now, retried_until=now
    )


def replay(*, delivery: Delivery) -> Delivery:
    webhook = _locked_and_enabled(delivery.webhook)
    _send_again(webhook, webhook.deliveries.filter(id=delivery.id))
    if replayed := webhook.deliveries.filter(id=delivery.id).first():
        return replayed
    raise NotFoundError


def replay_failed(*, webhook: Webhook, since: datetime) -> int:
    webhook = _locked_and_enabled(webhook)
    failed = webhook.deliveries.filter(status=Delivery.Status.FAILED, created_at__gte=since)
    return _send_again(webhook, failed.exclude(type=EventType.PING))


def _send_again(webhook: Webhook, deliveries: QuerySet[Delivery]) -> int:
    now = timezone.now()
    _resume(webhook)
    return deliveries.update(
        status=Delivery.Status.PENDING,
        error="",
        failures=0,
        due_at=now,
        retried_until=now + RETRIED_FOR,
        finished_at=None,
    )


def _resume(webhook: Webhook) -> None:
    """Someone has probably mended the receiver, and should not have to wait out its pause."""
    webhook.paused_until = None
    webhook.save()
    wake(webhook)


def _locked(webhook: Webhook) -> Webhook:
    if locked := Webhook.objects.select_for_update(no_key=True).filter(id=webhook.id).first():
        return locked
    raise NotFoundError


def _locked_and_enabled(webhook: Webhook) -> Webhook:
    webhook = _locked(webhook)
    if not webhook.enabled:
        raise ConflictError("The webhook is turned off. Turn it on first.")
    return webhook
