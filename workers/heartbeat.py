"""Heartbeats come from each main process, so a worker that is busy with a long task still counts as alive."""

from typing import Any

from celery import bootsteps

from server.core.jobs import heartbeats


class AnnounceQueues(bootsteps.StartStopStep):
    requires = ("celery.worker.components:Timer", "celery.worker.components:Pool")

    def start(self, worker: Any) -> None:
        for queue in worker.app.amqp.queues.consume_from:
            heartbeats.announce(queue)
            worker.timer.call_repeatedly(heartbeats.INTERVAL_S, heartbeats.announce, (queue,))
