"""Ties Celery's processes to the logs and the metrics."""

import logging
from typing import Any

from celery import signals
from celery.utils.log import get_multiprocessing_logger

from server.core.jobs.models import Job
from server.core.jobs.signals import job_finished
from server.core.observability import metrics
from server.core.observability.logs import NO_IDS, current_ids
from server.core.observability.tally import tally
from server.core.startup import begin_serving, refusing_in_one_line

logger = logging.getLogger(__name__)


def observe_celery() -> None:
    signals.celeryd_init.connect(_begin)
    signals.beat_init.connect(_begin)
    signals.setup_logging.connect(_keep_our_logs)
    signals.worker_init.connect(_drop_banner)
    job_finished.connect(_record_run)
    signals.task_postrun.connect(_leave_task)
    signals.worker_process_shutdown.connect(_send_counts)


def _begin(**signal: Any) -> None:
    with refusing_in_one_line():
        begin_serving()


def _keep_our_logs(**signal: Any) -> None:
    """Because this signal has a receiver, Celery leaves the logs as Django set them up."""
    get_multiprocessing_logger().propagate = True  # the pool says here that a process was killed


def _drop_banner(sender: Any, **signal: Any) -> None:
    sender.quiet = True


def enter_job(job: Job) -> None:
    """The ids stay until the task is over, so Celery's line about a crash has them too."""
    current_ids.set({"clinic_id": str(job.clinic_id), "job_id": str(job.id), "kind": job.kind})


def _record_run(kind: str, outcome: str, seconds: float, **signal: Any) -> None:
    logger.info("Job run", extra={"fields": {"outcome": outcome, "duration_ms": round(1000 * seconds, 1)}})
    metrics.JOBS.add(kind, outcome)
    metrics.JOB_SECONDS.observe(kind, seconds)


def _leave_task(**signal: Any) -> None:
    current_ids.set(NO_IDS)


def _send_counts(**signal: Any) -> None:
    """A pool's process leaves without running its exit handlers."""
    tally.flush()
