from datetime import timedelta

from django.db.models import Count, F, Q, QuerySet
from django.utils import timezone

from server.records.recordings.models import Recording


def expired_originals(days: int | None) -> QuerySet[Recording]:
    """The recordings in scope whose bytes are still kept, but would not be under this period."""
    if days is None:
        return Recording.objects.none()
    cutoff = timezone.now() - timedelta(days=days)
    return Recording.objects.filter(
        status__in=[Recording.Status.DONE, Recording.Status.FAILED],
        original_deleted_at=None,
        received=F("size"),
        created_at__lt=cutoff,  # what the index holds; it also stands in where the arrival is not known
    ).exclude(arrived_at__gte=cutoff)


def count_due(days: int | None) -> dict[str, int]:
    """Failed recordings are also counted apart, since they leave no results behind."""
    return expired_originals(days).aggregate(
        originals_due=Count("id"), failed_due=Count("id", filter=Q(status=Recording.Status.FAILED))
    )
