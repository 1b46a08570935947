from datetime import timedelta
from uuid import UUID

from django.utils import timezone

from server.credentials.models import Device

PRECISION = timedelta(minutes=1)  # a night arrives in hundreds of parts, and one write is enough for them


def record_sync(*, device_id: UUID) -> None:
    """Call last in the transaction that stores what the device delivered.

    It never waits for a lock, so it cannot deadlock: whoever holds the row is recording a sync or revoking.
    """
    now = timezone.now()
    stale = Device.objects.filter(id=device_id).exclude(last_sync_at__gt=now - PRECISION)
    if stale.select_for_update(no_key=True, skip_locked=True).first():
        stale.update(last_sync_at=now)
