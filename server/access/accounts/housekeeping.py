from datetime import timedelta

from axes.models import AccessAttempt
from django.conf import settings
from django.utils import timezone
from django_otp.plugins.otp_totp.models import TOTPDevice

from server.access.accounts.sessions import SessionStore

ABANDONED_AFTER = timedelta(days=1)


def clear_expired() -> None:
    """Deletes ended sessions, failed attempts that count no longer, and set-ups that nobody finished."""
    now = timezone.now()
    SessionStore.clear_expired()
    AccessAttempt.objects.filter(attempt_time__lt=now - settings.AXES_COOLOFF_TIME).delete()
    TOTPDevice.objects.filter(confirmed=False, created_at__lt=now - ABANDONED_AFTER).delete()
