"""Workers and the scheduler say through Redis that they are alive."""

from contextlib import suppress
from typing import cast

from redis import RedisError

from server.core.jobs.models import ALL_QUEUES
from server.core.redis_client import redis_client

SCHEDULER = "scheduler"
PARTS = (*ALL_QUEUES, SCHEDULER)
INTERVAL_S = 3
LIFETIME_S = 15


def announce(part: str) -> None:
    with suppress(RedisError):  # the missing heartbeat is the report
        redis_client().set(_key(part), 1, ex=LIFETIME_S)


def alive() -> dict[str, bool]:
    beats = cast(list[bytes | None], redis_client().mget([_key(part) for part in PARTS]))
    return {part: beat is not None for part, beat in zip(PARTS, beats, strict=True)}


def _key(part: str) -> str:
    return f"nightpulse:alive:{part}"
