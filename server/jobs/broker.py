"""Wakes workers through Celery. Tasks are named, not imported, and messages carry only ids."""

import logging
from functools import cache
from typing import Any

from celery import Celery
from django.conf import settings
from kombu.exceptions import OperationalError
from redis import RedisError

from server.jobs.models import Job
from server.redis_client import TIMEOUT_S

logger = logging.getLogger(__name__)


def celery_settings() -> dict[str, Any]:
    url: str = settings.REDIS_URL
    if url.startswith("unix://"):
        url = url.replace("unix://", "redis+socket://", 1).replace("?db=", "?virtual_host=")
    return {"broker_url": url, "task_ignore_result": True}


def task_name(kind: str) -> str:
    return f"nightpulse.{kind}"


def send(job: Job) -> None:
    """Best effort: the sweep sends again whatever the broker did not take or did not keep."""
    ids = {"clinic_id": str(job.clinic_id), "job_id": str(job.id)}
    try:
        _client().send_task(task_name(job.kind), kwargs=ids, queue=job.queue, retry=False)
    except (OperationalError, RedisError, OSError) as error:
        logger.warning("Job %s waits for the sweep, because the broker failed: %s", job.id, error)


@cache
def _client() -> Celery:
    client = Celery(set_as_current=False)
    impatient = {"max_retries": 0, "socket_connect_timeout": TIMEOUT_S, "socket_timeout": TIMEOUT_S}
    client.conf.update(celery_settings(), broker_transport_options=impatient)
    return client
