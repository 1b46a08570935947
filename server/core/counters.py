"""Counts events in Redis, so that all web processes share a limit."""

import logging
from dataclasses import dataclass
from math import ceil
from time import monotonic

from redis import RedisError

from server.core.redis_client import redis_client

logger = logging.getLogger(__name__)

PAUSE_S = 5  # between tries of a Redis that is down, each of which may take until its timeout


@dataclass
class Counter:
    """Each subject's count lapses `period_s` after its first event."""

    name: str
    period_s: int
    paused_until: float = 0

    def wait_s(self, subject: object, *, most: int) -> int:
        """Counts an event, and says how long to wait if it is one too many. Without Redis, none is."""
        count, remaining_ms = self._add(subject, 1)
        return max(1, ceil(remaining_ms / 1000)) if count > most else 0

    def take_back(self, subject: object) -> None:
        self._add(subject, -1)

    def _add(self, subject: object, change: int) -> tuple[int, int]:
        if monotonic() < self.paused_until:
            return 0, 0
        if self.paused_until:  # this thread finds out whether Redis is back, and the others go on
            self.paused_until = monotonic() + PAUSE_S
        key = f"nightpulse:{self.name}:{subject}"
        transaction = redis_client().pipeline()
        transaction.set(key, 0, ex=self.period_s, nx=True)
        transaction.incrby(key, change)
        transaction.pttl(key)
        try:
            _, count, remaining_ms = transaction.execute()
        except RedisError as error:
            logger.warning("The limit on %s is lifted, because Redis failed: %s", self.name, error)
            self.paused_until = monotonic() + PAUSE_S
            return 0, 0
        self.paused_until = 0
        return count, remaining_ms
