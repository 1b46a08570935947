"""Workers and the scheduler say through Redis that they are alive."""

from contextlib import suppress
from functools import cache
from typing import cast

from django.conf import settings
from redis import Redis, RedisError

from server.jobs.broker import TIMEOUT_S
from server.jobs.models import Job

SCHEDULER = "scheduler"
PARTS = (*Job.Kind.values, SCHEDULER)
INTERVAL_S = 3
LIFETIME_S = 15


def announce(part: str) -> None:
    with suppress(RedisError):  # the missing heartbeat is the report
        _redis().set(_key(part), 1, ex=LIFETIME_S)


def alive() -> dict[str, bool]:
    beats = cast(list[bytes | None], _redis().mget([_key(part) for part in PARTS]))
    return {part: beat is not None for part, beat in zip(PARTS, beats, strict=True)}


def _key(part: str) -> str:
    return f"nightpulse:alive:{part}"


@cache
def _redis() -> Redis:
    return Redis.from_url(settings.REDIS_URL, socket_timeout=TIMEOUT_S, socket_connect_timeout=TIMEOUT_S)
