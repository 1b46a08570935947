"""Counts that all processes add up in Redis. Counting touches only memory; a timer's thread sends it on."""

import json
import os
import threading
from collections import defaultdict
from collections.abc import Mapping
from typing import cast

from django.conf import settings
from redis import RedisError

from server.core.redis_client import new_redis_client

KEY = "nightpulse:metrics"
FLUSH_AFTER_S = 5

Series = tuple[str, ...]  # a metric's name, then its labels' values


class Tally:
    def __init__(self) -> None:
        self.start_afresh()

    def start_afresh(self) -> None:
        self._lock = threading.Lock()
        self._unsent: defaultdict[Series, float] = defaultdict(float)
        self._flush_is_due = False

    def add(self, amounts: Mapping[Series, float]) -> None:
        with self._lock:
            for series, amount in amounts.items():
                self._unsent[series] += amount
            if not self._flush_is_due:
                timer = threading.Timer(FLUSH_AFTER_S, self._flush_on_time)
                timer.daemon = True
                timer.start()
                self._flush_is_due = True

    def flush(self) -> None:
        with self._lock:
            amounts, self._unsent = self._unsent, defaultdict(float)
        if not amounts or not settings.REDIS_URL:
            return
        try:
            # A client of its own, so the timer's thread shares nothing with a request or a job.
            with new_redis_client() as redis, redis.pipeline() as transaction:
                for series, amount in amounts.items():
                    transaction.hincrbyfloat(KEY, json.dumps(series), amount)
                transaction.execute()
        except RedisError:
            self.add(amounts)  # the labels are bounded, so this cannot grow without end

    def totals(self) -> dict[Series, float]:
        """Of all processes. Raises RedisError."""
        self.flush()
        with new_redis_client() as redis:
            stored = cast(dict[bytes, bytes], redis.hgetall(KEY))
        return {tuple(json.loads(series)): float(total) for series, total in stored.items()}

    def _flush_on_time(self) -> None:
        with self._lock:
            self._flush_is_due = False
        self.flush()


tally = Tally()
os.register_at_fork(after_in_child=tally.start_afresh)  # the parent sends its own counts, and keeps its timer
