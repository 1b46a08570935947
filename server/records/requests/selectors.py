from dataclasses import dataclass
from enum import StrEnum

from django.db.models import Q, QuerySet

from algorithms.kinds import Purpose
from server.core.patients.models import Patient
from server.records.recordings.models import Recording
from server.records.requests.models import CalibrationRequest

UNREADABLE = "The recording could not be read. Check that it is the sensor's file, and send it again."


class State(StrEnum):
    ASKED = "asked"
    SENT = "sent"  # a recording is being analysed
    FULFILLED = "fulfilled"
    CANCELLED = "cancelled"


@dataclass(frozen=True)
class Progress:
    state: State
    problem: str | None = None  # why what was sent does not yet fulfil it


def calibration_requests(patient: Patient) -> QuerySet[CalibrationRequest]:
    return CalibrationRequest.objects.filter(patient=patient).order_by("created_at")


def open_requests(patient: Patient) -> QuerySet[CalibrationRequest]:
    return calibration_requests(patient).filter(status=CalibrationRequest.Status.OPEN)


def attempts(request: CalibrationRequest) -> QuerySet[Recording]:
    """What has arrived since it was made, and was sent as a calibration or is one. Oldest first."""
    rows = Recording.objects.filter(
        Q(purpose=Purpose.CALIBRATION) | Q(sent_purpose=Purpose.CALIBRATION),
        patient_id=request.patient_id,
        created_at__gte=request.created_at,
    )
    return rows.exclude(status=Recording.Status.UPLOADING).order_by("created_at")


def progress(request: CalibrationRequest) -> Progress:
    if request.status != CalibrationRequest.Status.OPEN:
        return Progress(State(request.status))
    last = None if request.kind == CalibrationRequest.Kind.NIGHT_CUFF else attempts(request).last()
    if last is None or last.status == Recording.Status.DONE:
        return Progress(State.ASKED, request.shortfall or None)
    if last.status == Recording.Status.FAILED:
        return Progress(State.ASKED, UNREADABLE)
    return Progress(State.SENT)
