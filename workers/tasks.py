from server.access.accounts import housekeeping
from server.clinical.census import services as census
from server.clinical.results import services as results
from server.core.idempotency import slots
from server.core.jobs.broker import task_name
from server.core.jobs.models import Job
from server.core.jobs.runner import work_once
from server.core.jobs.signals import Outcome
from server.privacy.retention import expiry
from workers import steps
from workers.app import app
from workers.observing import enter_job


@app.task(name=task_name("work"))
def work(queue: str) -> None:
    """The wake-up. It runs whichever job is next, in this process."""
    work_once(queue, _run)


def _run(job: Job) -> Outcome | None:
    enter_job(job)
    return steps.run(job)


@app.task(name=task_name("expire_originals"))
def expire_originals() -> None:
    expiry.expire_originals()


@app.task(name=task_name("begin_planned_changes"))
def begin_planned_changes() -> None:
    results.begin_planned_changes()


@app.task(name=task_name("count_clinics"))
def count_clinics() -> None:
    census.count_clinics()


@app.task(name=task_name("clear_expired"))
def clear_expired() -> None:
    housekeeping.clear_expired()
    slots.clear_expired()
