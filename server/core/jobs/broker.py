"""Wakes workers through Celery. A message names only its queue: the worker asks Postgres what to do."""

import logging
import ssl
from functools import cache
from typing import Any

from celery import Celery
from django.conf import settings
from kombu.exceptions import OperationalError
from redis import RedisError

from server.core.redis_client import TIMEOUT_S, redis_client

logger = logging.getLogger(__name__)

MOST_WAKE_UPS = 16  # that wait on one queue, however long its backlog


def celery_settings(*, timeout_s: float, **transport: Any) -> dict[str, Any]:
    """Without a timeout, kombu waits for ever on a broker that has gone silent."""
    url: str = settings.REDIS_URL
    if url.startswith("unix://"):
        url = url.replace("unix://", "redis+socket://", 1).replace("?db=", "?virtual_host=")
    # Left to itself, kombu accepts any certificate.
    verified = {"ssl_cert_reqs": ssl.CERT_REQUIRED, "ssl_check_hostname": True}
    tls = verified if url.startswith("rediss://") else False
    transport |= {"socket_connect_timeout": timeout_s, "socket_timeout": timeout_s}
    return {
        "broker_url": url,
        "broker_use_ssl": tls,
        "broker_transport_options": transport,
        "task_ignore_result": True,
    }


def task_name(task: str) -> str:
    return f"nightpulse.{task}"


def wake(queue: str) -> None:
    """For one new job."""
    _send(queue, most=1, until_waiting=MOST_WAKE_UPS)


def top_up(queue: str, ready: int) -> None:
    """Leaves one wake-up waiting for each ready job."""
    _send(queue, most=MOST_WAKE_UPS, until_waiting=ready)


def _send(queue: str, *, most: int, until_waiting: int) -> None:
    """Best effort: the sweep makes up for whatever the broker did not take or did not keep."""
    try:
        waiting = redis_client().llen(queue)  # Celery keeps a queue as a list of that name
        for _ in range(min(most, until_waiting - waiting)):
            _client().send_task(task_name("work"), kwargs={"queue": queue}, queue=queue, retry=False)
    except (OperationalError, RedisError, OSError) as error:
        logger.warning("The %s queue waits for the sweep, because the broker failed: %s", queue, error)


@cache
def _client() -> Celery:
    client = Celery(set_as_current=False)
    client.conf.update(celery_settings(timeout_s=TIMEOUT_S, max_retries=0))
    return client
