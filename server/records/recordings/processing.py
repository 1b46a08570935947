"""The extraction job: an uploaded recording becomes windows, or fails with its cause. Its bytes stay."""

from datetime import timedelta
from pathlib import Path

from django.db.models import Q
from django.utils import timezone
from django.utils.timezone import now

from algorithms import windows
from algorithms.errors import InputError
from algorithms.kinds import Purpose
from server.core.errors import ObjectMissingError
from server.core.jobs.dispatch import request_assessment
from server.core.jobs.models import Job
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.observability import metrics
from server.core.patients.services import lock_patient
from server.core.tenancy.scope import clinic_scope
from server.core.webhooks.models import EventType
from server.core.webhooks.outbox import Event, announce
from server.records.recordings.extracting import as_stored, read_windows
from server.records.recordings.models import Extraction, Recording
from server.records.recordings.original import join_parts, local_copy, sha256_of
from server.records.recordings.purposes import inherit_label, recognise_purposes
from server.records.recordings.scratch import clear_abandoned_scratch
from server.records.signals import calibrations_changed

# A store that is unmounted or misnamed also shows its objects as missing; an operator may yet mend that.
MISSING_OBJECT_TIMEOUT = timedelta(hours=6)


def extract_recording(job: Job) -> None:
    recording = _begin(job)
    if recording is None:
        return
    try:
        with local_copy(recording) as path:
            recording.sha256 = sha256_of(path)
            join_parts(recording, path)
            extraction = _extract(recording, path)
    except InputError as error:
        _fail(recording, str(error))
    except ObjectMissingError:
        if timezone.now() - job.created_at < MISSING_OBJECT_TIMEOUT:
            raise
        _fail(recording, "its bytes are missing from the object store; send the file again")
    else:
        _store(recording, extraction)
        metrics.count_windows(extraction)


def give_up_extraction(job: Job) -> None:
    clear_abandoned_scratch()
    if recording := _begin(job):
        _fail(
            recording, f"processing crashed {MAX_ATTEMPTS} times; the file is kept, and the log has details"
        )


def _begin(job: Job) -> Recording | None:
    """The job's recording, unless an earlier run dealt with it."""
    with clinic_scope(job.clinic_id):
        waiting = Recording.objects.filter(
            id=job.subject_id,
            status__in=[Recording.Status.QUEUED, Recording.Status.PROCESSING],
            extractions=None,
        )
        waiting.update(status=Recording.Status.PROCESSING, updated_at=now())
        return waiting.select_related("device", "patient").first()


def _extract(recording: Recording, path: Path) -> windows.Extraction:
    if recording.stated_sha256 not in ("", recording.sha256):
        raise InputError("the bytes that arrived do not match the upload's sha256; send the file again")
    return read_windows(recording, path)


def _fail(recording: Recording, cause: str) -> None:
    recording.status = Recording.Status.FAILED
    recording.error = cause.replace("\0", "")  # a cause may quote the file, and Postgres stores no NUL
    with clinic_scope(recording.clinic_id):
        recording.save(update_fields=["status", "error", "sha256", "updated_at"])
        announce([Event(EventType.RECORDING_FAILED, recording)])
    metrics.FAILED_RECORDINGS.add(recording.device.kind)


def _store(recording: Recording, extraction: windows.Extraction) -> None:
    content = as_stored(extraction)
    with clinic_scope(recording.clinic_id):
        # So two copies that finish together cannot both count, nor deadlock with a re-extraction of either.
        lock_patient(recording.patient)
        request_assessment(patient=recording.patient)
        recording.save(update_fields=["sha256", "updated_at"])
        Extraction.objects.create(
            clinic_id=recording.clinic_id, patient_id=recording.patient_id, recording=recording, **content
        )
        inherit_label(recording)
        _count_once(recording)
        recognise_purposes(patient=recording.patient)
        # Any copy, since this one may have corrected the purpose of another.
        copies = Recording.objects.filter(patient_id=recording.patient_id, sha256=recording.sha256)
        if copies.filter(Q(purpose=Purpose.CALIBRATION) | Q(sent_purpose=Purpose.CALIBRATION)).exists():
            calibrations_changed.send(Recording, patient=recording.patient)


def _count_once(recording: Recording) -> None:
    """The same bytes are one recording. Sent again with other metadata, they correct the earlier upload."""
    copies = Recording.objects.filter(patient_id=recording.patient_id, sha256=recording.sha256)
    counted, *later = copies.filter(extractions__isnull=False).order_by("created_at")
    for copy in later:
        # A phone that sends a file again, knowing nothing of its correction, must not undo it.
        undoes = _corrections(copy) < _corrections(counted)
        if _as_read(copy) != _as_read(counted) and not (undoes or _differs_by_default_zone(copy, counted)):
            counted = copy
    copies.exclude(id=counted.id).update(duplicate_of=counted, updated_at=now())
    copies.filter(id=counted.id).update(duplicate_of=None, updated_at=now())


def _as_read(copy: Recording) -> tuple[object, ...]:
    return copy.sent_as, copy.timezone, copy.channels, *copy.extractions.values_list("start", "device_kind")


def _differs_by_default_zone(copy: Recording, counted: Recording) -> bool:
    """Whether all that is new is the patient's zone, which says nothing of where a past night was spent."""
    if copy.states_timezone or copy.timezone == counted.timezone:
        return False
    (start, *rest), (counted_start, *counted_rest) = (
        (*one.extractions.values_list("start", "device_kind").get(), one.sent_as, one.channels)
        for one in (copy, counted)
    )
    on_same_clock = start.astimezone(copy.zone).replace(tzinfo=counted.zone).timestamp()
    return rest == counted_rest and counted_start.timestamp() in (start.timestamp(), on_same_clock)


def _corrections(copy: Recording) -> set[str]:
    stated = {"clock_error": copy.clock_error, "start": copy.stated_start, "channels": copy.channels or None}
    return {name for name, value in stated.items() if value is not None}
