"""The scheduler sweeps in its own process, where no queue and no long task can hold the sweep up."""

import logging
from time import monotonic
from typing import Any

from celery.beat import Scheduler
from django.db import Error, connection

from server.core.jobs import dispatch, heartbeats

logger = logging.getLogger(__name__)

SWEEP_EVERY_S = 2


class SweepingScheduler(Scheduler):
    """Keeps its schedule in memory, so there is no file to corrupt."""

    max_interval = SWEEP_EVERY_S
    next_sweep = 0.0

    def tick(self, *args: Any, **kwargs: Any) -> Any:
        heartbeats.announce(heartbeats.SCHEDULER)
        if monotonic() >= self.next_sweep:
            self.next_sweep = monotonic() + SWEEP_EVERY_S
            _sweep()
        return super().tick(*args, **kwargs)


def _sweep() -> None:
    try:
        dispatch.sweep()
    except Error as error:
        logger.warning("The sweep waits for the database: %s", error)
        connection.close()
