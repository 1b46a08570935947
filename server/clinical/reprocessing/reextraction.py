"""The job that extracts a recording again. Whatever happens, it keeps its status and has windows."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import cast

from algorithms import windows
from algorithms.errors import InputError
from server.clinical.reprocessing.models import FailedReextraction
from server.clinical.reprocessing.selectors import kept_copies
from server.clinical.results.history import keep_windows
from server.core.errors import ObjectMissingError
from server.core.jobs.dispatch import request_assessments
from server.core.jobs.models import Job
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.patients.models import Patient
from server.core.patients.services import lock_patient
from server.core.tenancy.scope import clinic_scope
from server.records.recordings.extracting import as_stored, read_windows
from server.records.recordings.models import Extraction, Recording
from server.records.recordings.original import local_copy, sha256_of


def reextract_recording(job: Job) -> None:
    with clinic_scope(job.clinic_id):
        recording = Recording.objects.select_related("device").get(id=job.subject_id)
        copies = list(kept_copies(recording.patient_id, recording.sha256).order_by("created_at"))
    try:
        extraction = _extract(recording, copies)
    except InputError as error:
        _fail(job, str(error))
    else:
        with _concluding(job):
            _replace(recording, extraction)


def give_up_reextraction(job: Job) -> None:
    _fail(job, f"processing crashed {MAX_ATTEMPTS} times; the log has details")


def _extract(recording: Recording, copies: list[Recording]) -> windows.Extraction:
    """From the first copy that is intact, read with the recording's own metadata."""
    cause = "its bytes are missing from the object store"
    for copy in copies:
        with suppress(ObjectMissingError), local_copy(copy) as path:
            if sha256_of(path) == recording.sha256:
                return read_windows(recording, path)
            cause = "its stored bytes are not those that were uploaded"
    raise InputError(cause)


def _replace(recording: Recording, extraction: windows.Extraction) -> None:
    content = as_stored(extraction)
    stored = Extraction.objects.filter(recording=recording)
    if stored.filter(**content).exists():
        return
    keep_windows(stored.get())
    stored.delete()
    Extraction.objects.create(
        clinic_id=recording.clinic_id, patient_id=recording.patient_id, recording=recording, **content
    )
    recording.save(update_fields=["updated_at"])


def _fail(job: Job, cause: str) -> None:
    with _concluding(job):
        FailedReextraction.objects.update_or_create(
            clinic_id=job.clinic_id,
            patient_id=job.patient_id,
            recording_id=job.subject_id,
            defaults={"error": cause.replace("\0", "")},
        )


@contextmanager
def _concluding(job: Job) -> Iterator[None]:
    """Ends the job with its result. A patient's last one asks for the assessment, so results move once."""
    patient = cast(Patient, job.patient)
    with clinic_scope(job.clinic_id):
        lock_patient(patient)  # of two that end together, one sees that it is last
        yield
        Job.of_all_kinds.filter(id=job.id).delete()
        if not Job.of_all_kinds.filter(kind=Job.Kind.REEXTRACT, patient=patient).exists():
            patients = Patient.objects.filter(id=patient.id)
            request_assessments(patients=patients, priority=Job.Priority.REPROCESS)
