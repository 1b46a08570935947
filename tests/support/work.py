"""Takes messages off the real broker and runs their tasks in this process, so a test decides when."""

import json
from base64 import b64decode
from contextlib import contextmanager
from datetime import timedelta
from unittest import mock

from django.conf import settings
from django.utils import timezone
from redis import Redis

from server.core.jobs import dispatch
from server.core.jobs.models import Job
from server.core.jobs.signals import job_finished
from server.core.tenancy.scope import clinic_scope, dispatcher_scope
from workers import tasks


def take_messages(queue):
    with Redis.from_url(settings.REDIS_URL) as redis:
        messages = map(json.loads, redis.rpop(queue, 10_000) or [])
        return [
            (message["headers"]["task"], json.loads(b64decode(message["body"]))[1]) for message in messages
        ]


def run_message(message):
    """Returns the kinds of the jobs that it ran."""
    name, arguments = message
    ran = []

    def note(kind, **_):
        ran.append(kind)

    job_finished.connect(note)
    try:
        tasks.app.tasks[name](**arguments)
    finally:
        job_finished.disconnect(note)
    return ran


def run_workers(queues=("extract", "assess", "errands")):
    """Works until the queues are empty, and returns the kinds of the jobs that ran."""
    ran = []
    while messages := [message for queue in queues for message in take_messages(queue)]:
        for message in messages:
            ran += run_message(message)
    return ran


@contextmanager
def later(**duration):
    with mock.patch.object(timezone, "now", return_value=timezone.now() + timedelta(**duration)):
        yield


def at(time):
    """For samples with fixed dates, which are stale by the real clock."""
    return later(seconds=(time - timezone.now()).total_seconds())


def sweep(minutes_later):
    """The jobs that would be ready by then are ready now, and the sweep finds them."""
    now = timezone.now()
    waiting = Job.of_all_kinds.filter(ready_at__gt=now, ready_at__lte=now + timedelta(minutes=minutes_later))
    with dispatcher_scope():
        clinic_ids = set(waiting.values_list("clinic_id", flat=True))
    for clinic_id in clinic_ids:
        with clinic_scope(clinic_id):
            waiting.update(ready_at=now)
    dispatch.sweep()
