"""Sessions that end when left idle, and after a working day however busy. The server decides both."""

from datetime import UTC, datetime, timedelta
from typing import Any

from django.conf import settings
from django.contrib.sessions.backends import db
from django.contrib.sessions.base_session import AbstractBaseSession
from django.contrib.sessions.models import Session
from django.utils import timezone

LONGEST = timedelta(hours=12)
BEGAN = "began"


class SessionStore(db.SessionStore):
    def load(self) -> dict[str, Any]:
        """Use renews a session. Only its end is written, so one tab never undoes what another stored."""
        data = super().load()
        if BEGAN in data:
            Session.objects.filter(session_key=self.session_key).update(expire_date=_end(data))
        return data

    def create_model_instance(self, data: dict[str, Any]) -> AbstractBaseSession:
        data.setdefault(BEGAN, timezone.now().timestamp())
        row = super().create_model_instance(data)
        row.expire_date = _end(data)
        return row


def _end(data: dict[str, Any]) -> datetime:
    when_idle = timezone.now() + timedelta(seconds=settings.SESSION_COOKIE_AGE)
    return min(when_idle, datetime.fromtimestamp(data[BEGAN], UTC) + LONGEST)
