"""Takes messages off the real broker and runs their tasks in this process, so a test decides when."""

import json
from base64 import b64decode
from contextlib import contextmanager
from datetime import timedelta
from unittest import mock

from django.conf import settings
from django.utils import timezone
from redis import Redis

from workers import tasks


def take_messages(queue):
    with Redis.from_url(settings.REDIS_URL) as redis:
        messages = map(json.loads, redis.rpop(queue, 10_000) or [])
        return [
            (message["headers"]["task"], json.loads(b64decode(message["body"]))[1]) for message in messages
        ]


def run_message(message):
    name, arguments = message
    tasks.app.tasks[name](**arguments)


def run_workers(queues=("extract", "assess", "errands")):
    """Works until the queues are empty, and returns the names of the tasks that ran."""
    ran = []
    while messages := [message for queue in queues for message in take_messages(queue)]:
        for message in messages:
            ran.append(message[0])
            run_message(message)
    return ran


@contextmanager
def later(**duration):
    with mock.patch.object(timezone, "now", return_value=timezone.now() + timedelta(**duration)):
        yield


def sweep(minutes_later):
    with later(minutes=minutes_later):
        tasks.sweep()
