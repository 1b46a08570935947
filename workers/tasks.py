from uuid import UUID

from server.accounts import housekeeping
from server.erasure.overtaken import unless_erased
from server.erasure.purging import postpone_purging, purge_latecomers, purge_objects
from server.fhir.bulk.writing import advance_export, give_up_export
from server.idempotency import slots
from server.jobs.broker import task_name
from server.jobs.models import Job
from server.jobs.runner import run_job
from server.jobs.working import work_once
from server.recordings.processing import extract_recording, give_up_extraction
from server.recordings.tidying import give_up_tidying, tidy_recording
from server.reprocessing.reextraction import give_up_reextraction, reextract_recording
from server.results.services import assess_patient, give_up_assessment
from server.retention import expiry
from server.webhooks.delivering import deliver_due, give_up_delivery
from workers.app import app
from workers.observing import enter_job


@app.task(name=task_name(Job.Kind.EXTRACT))
def extract(clinic_id: str, job_id: str) -> None:
    run_job(
        clinic_id=UUID(clinic_id),
        job_id=UUID(job_id),
        work=unless_erased(extract_recording),
        give_up=unless_erased(give_up_extraction),
    )


@app.task(name=task_name(Job.Kind.REEXTRACT))
def reextract(clinic_id: str, job_id: str) -> None:
    run_job(
        clinic_id=UUID(clinic_id),
        job_id=UUID(job_id),
        work=unless_erased(reextract_recording),
        give_up=unless_erased(give_up_reextraction),
    )


@app.task(name=task_name(Job.Kind.ASSESS))
def assess(clinic_id: str, job_id: str) -> None:
    run_job(
        clinic_id=UUID(clinic_id),
        job_id=UUID(job_id),
        work=unless_erased(assess_patient),
        give_up=unless_erased(give_up_assessment),
    )


@app.task(name=task_name(Job.Kind.TIDY))
def tidy(clinic_id: str, job_id: str) -> None:
    run_job(clinic_id=UUID(clinic_id), job_id=UUID(job_id), work=tidy_recording, give_up=give_up_tidying)


@app.task(name=task_name(Job.Kind.EXPORT))
def export(clinic_id: str, job_id: str) -> None:
    run_job(clinic_id=UUID(clinic_id), job_id=UUID(job_id), work=advance_export, give_up=give_up_export)


@app.task(name=task_name(Job.Kind.DELIVER))
def deliver(clinic_id: str, job_id: str) -> None:
    run_job(clinic_id=UUID(clinic_id), job_id=UUID(job_id), work=deliver_due, give_up=give_up_delivery)


@app.task(name=task_name(Job.Kind.ERASE))
def erase(clinic_id: str, job_id: str) -> None:
    run_job(clinic_id=UUID(clinic_id), job_id=UUID(job_id), work=purge_objects, give_up=postpone_purging)


@app.task(name=task_name(Job.Kind.ERASE_AGAIN))
def erase_again(clinic_id: str, job_id: str) -> None:
    run_job(clinic_id=UUID(clinic_id), job_id=UUID(job_id), work=purge_latecomers, give_up=postpone_purging)


@app.task(name=task_name("work"))
def work(queue: str) -> None:
    """The wake-up. It runs the task of whichever job is next, in this process."""
    work_once(queue, _run_task_of)


def _run_task_of(job: Job) -> None:
    enter_job(job)
    app.tasks[task_name(job.kind)](str(job.clinic_id), str(job.id))


@app.task(name=task_name("expire_originals"))
def expire_originals() -> None:
    expiry.expire_originals()


@app.task(name=task_name("clear_expired"))
def clear_expired() -> None:
    housekeeping.clear_expired()
    slots.clear_expired()
