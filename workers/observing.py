"""Ties Celery's processes to the logs and the metrics."""

import logging
from contextlib import suppress
from typing import Any
from uuid import UUID

from celery import signals

from server.observability.context import NO_IDS, current_ids
from server.observability.tally import tally
from server.startup import begin_serving, refusing_in_one_line


def observe_celery() -> None:
    signals.setup_logging.connect(_begin)
    signals.worker_init.connect(_drop_banner)
    signals.task_prerun.connect(_enter_task)
    signals.task_postrun.connect(_leave_task)
    signals.worker_process_shutdown.connect(_send_counts)


def _begin(**signal: Any) -> None:
    """Because this signal has a receiver, Celery leaves the logs as Django set them up."""
    with refusing_in_one_line():
        begin_serving()
    logging.getLogger("multiprocessing").propagate = True  # the pool says here that a process was killed


def _drop_banner(sender: Any, **signal: Any) -> None:
    sender.quiet = True


def _enter_task(task: Any, kwargs: dict[str, Any], **signal: Any) -> None:
    ids = {"task": task.name}
    for name in ("clinic_id", "job_id"):
        with suppress(KeyError, ValueError):
            ids[name] = str(UUID(kwargs[name]))
    current_ids.set(ids)


def _leave_task(**signal: Any) -> None:
    current_ids.set(NO_IDS)


def _send_counts(**signal: Any) -> None:
    """A pool's process leaves without running its exit handlers."""
    tally.flush()
