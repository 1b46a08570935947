"""An upload commits in steps of its own. Those that begin, finish or end it carry the request's entry."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver

from server.records.recordings.models import Recording
from server.web.audit import AuditedRequest

_upload: ContextVar[AuditedRequest | None] = ContextVar("upload", default=None)


@contextmanager
def recorded_in_steps(visit: AuditedRequest) -> Iterator[None]:
    token = _upload.set(visit)
    try:
        yield
    finally:
        _upload.reset(token)


@receiver([post_save, post_delete], sender=Recording)
def _on_step(instance: Recording, created: bool = False, **signal: Any) -> None:
    visit = _upload.get()
    if visit is None or visit.is_recorded:
        return
    if visit.request.method != "PATCH" or instance.received == instance.size:
        visit.record(201 if created else 204, made=instance.id)
