from django.db.models import Count, Q, QuerySet

from server.core.webhooks.models import Delivery, EventType, Webhook


def webhooks() -> QuerySet[Webhook]:
    return Webhook.objects.all()


def webhooks_with_counts() -> QuerySet[Webhook]:
    events = Q(deliveries__type__in=[kind for kind in EventType if kind != EventType.PING])
    return webhooks().annotate(
        pending=Count("deliveries", filter=Q(deliveries__status=Delivery.Status.PENDING)),
        failed=Count("deliveries", filter=events & Q(deliveries__status=Delivery.Status.FAILED)),
    )


def deliveries(**matching: object) -> QuerySet[Delivery]:
    return Delivery.objects.select_related("webhook").filter(**matching)


def pending(webhook: Webhook) -> QuerySet[Delivery]:
    return webhook.deliveries.filter(status=Delivery.Status.PENDING)
