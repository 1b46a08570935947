"""For each kind of job: its work, and what is done once that has crashed too often."""

from server.clinical.agreement.services import give_up_scoring, request_scoring, score_patient
from server.clinical.notices.digest import mail_digest
from server.clinical.notices.sending import postpone_mail
from server.clinical.notices.urgent import mail_notices
from server.clinical.reprocessing.reextraction import give_up_reextraction, reextract_recording
from server.clinical.results.services import assess_patient, give_up_assessment
from server.core.jobs.models import Job
from server.core.jobs.runner import Step, run_job
from server.core.jobs.signals import Outcome
from server.core.webhooks.delivering import deliver_due, give_up_delivery
from server.fhir.bulk.writing import advance_export, give_up_export
from server.privacy.erasure.overtaken import unless_erased
from server.privacy.erasure.purging import postpone_purging, purge_latecomers, purge_objects
from server.records.recordings.processing import extract_recording, give_up_extraction
from server.records.recordings.tidying import give_up_tidying, tidy_recording


def _assess(job: Job) -> None:
    """The job outlives both, so a crash between them loses nothing."""
    assess_patient(job)
    request_scoring(job)


STEPS: dict[str, tuple[Step, Step]] = {
    Job.Kind.EXTRACT: (unless_erased(extract_recording), unless_erased(give_up_extraction)),
    Job.Kind.REEXTRACT: (unless_erased(reextract_recording), unless_erased(give_up_reextraction)),
    Job.Kind.ASSESS: (unless_erased(_assess), unless_erased(give_up_assessment)),
    Job.Kind.SCORE: (unless_erased(score_patient), unless_erased(give_up_scoring)),
    Job.Kind.TIDY: (tidy_recording, give_up_tidying),
    Job.Kind.EXPORT: (advance_export, give_up_export),
    Job.Kind.DELIVER: (deliver_due, give_up_delivery),
    Job.Kind.MAIL: (mail_notices, postpone_mail),
    Job.Kind.DIGEST: (mail_digest, postpone_mail),
    Job.Kind.ERASE: (purge_objects, postpone_purging),
    Job.Kind.ERASE_AGAIN: (purge_latecomers, postpone_purging),
}


def run(job: Job) -> Outcome | None:
    work, give_up = STEPS[job.kind]
    return run_job(clinic_id=job.clinic_id, job_id=job.id, work=work, give_up=give_up)
