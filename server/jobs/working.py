"""What a worker does with one wake-up."""

from collections.abc import Callable
from typing import Any

from server.jobs.dispatch import wake_for_ready_jobs
from server.jobs.models import Job
from server.jobs.picking import next_job
from server.jobs.signals import Outcome, job_finished


def work_once(queue: str, run: Callable[[Job], None]) -> None:
    """Runs the next job, then wakes workers for the rest. After an outage, the sweep sets the pace."""
    outcomes: list[Outcome] = []

    def note(outcome: Outcome, **_: Any) -> None:
        outcomes.append(outcome)

    job_finished.connect(note)
    try:
        with next_job(queue) as job:
            if job:
                run(job)
    finally:
        job_finished.disconnect(note)
        if outcomes and Outcome.OUTAGE not in outcomes:
            wake_for_ready_jobs(queue)
