"""Heartbeats come from each main process, so a worker that is busy with a long task still counts as alive."""

from typing import Any

from celery import bootsteps
from celery.beat import Scheduler

from server.jobs import heartbeats


class AnnounceQueues(bootsteps.StartStopStep):
    requires = ("celery.worker.components:Timer", "celery.worker.components:Pool")

    def start(self, worker: Any) -> None:
        for queue in worker.app.amqp.queues.consume_from:
            heartbeats.announce(queue)
            worker.timer.call_repeatedly(heartbeats.INTERVAL_S, heartbeats.announce, (queue,))


class AnnouncingScheduler(Scheduler):
    """Keeps its schedule in memory, so there is no file to corrupt."""

    max_interval = heartbeats.INTERVAL_S

    def tick(self, *args: Any, **kwargs: Any) -> Any:
        heartbeats.announce(heartbeats.SCHEDULER)
        return super().tick(*args, **kwargs)
