"""A request is fulfilled by evidence that the calibration could use, and not by a file's arrival."""

from datetime import timedelta
from typing import Any

from django.utils import timezone

from algorithms.assessment.analysis import Analysis
from algorithms.assessment.night import Source
from algorithms.calibration.fit import DIRECT_EVIDENCE_READINGS, Fit
from algorithms.calibration.pairs import pairs_of
from algorithms.kinds import Purpose
from server.core.patients.models import Patient
from server.records.recordings.models import Recording
from server.records.requests.models import CalibrationRequest
from server.records.requests.protocols import NIGHT_CUFF_NIGHTS
from server.records.requests.selectors import attempts, open_requests

EARLIER = timedelta(days=1)  # it may have been done at the visit, and the request written afterwards


def follow_analysis(*, patient: Patient, analysis: Analysis) -> None:
    fits = [one.fit for one in analysis.calibrated]
    for request in open_requests(patient):
        outcome: dict[str, Any]
        if request.kind == CalibrationRequest.Kind.NIGHT_CUFF:
            shortfall = _nights_lacking(request, analysis, fits)
            outcome = {} if shortfall is None else {"shortfall": shortfall}
        else:
            read = attempts(request).filter(extractions__isnull=False).select_related("duplicate_of")
            judged = [(one, _lacking(request, one.duplicate_of or one, fits)) for one in read]
            recording, shortfall = next(
                (pair for pair in judged if pair[1] is None), judged[-1] if judged else (None, "")
            )
            outcome = {"recording": recording, "shortfall": shortfall}
        if shortfall is None:
            outcome |= {"status": request.Status.FULFILLED, "closed_at": timezone.now(), "shortfall": ""}
        open_requests(patient).filter(id=request.id).update(**outcome)  # unless it was just cancelled


def _lacking(request: CalibrationRequest, recording: Recording, fits: list[Fit]) -> str | None:
    if recording.purpose != Purpose.CALIBRATION:
        return "The file that was sent counts as a night. The calibration needs a short recording of its own."
    start = recording.extractions.values_list("start", flat=True).get()
    if start < request.created_at - EARLIER:
        day = start.astimezone(recording.zone)
        return (
            f"The recording is dated {day.day} {day:%B %Y}, before this request. It may be the wrong file, "
            "or the sensor's clock may be wrong."
        )
    fit = next((fit for fit in fits if str(recording.id) in fit.episode.wear.keys), None)
    usable = sum(not pair.doubted for pair in pairs_of(fit)) if fit else 0
    if usable >= DIRECT_EVIDENCE_READINGS:
        return None
    return (
        f"The recording arrived, but needs at least {DIRECT_EVIDENCE_READINGS} cuff readings taken while the "
        f"sensor had a clear signal, and has {usable or 'none'}. Add any that are missing, or do it again."
    )


def _nights_lacking(request: CalibrationRequest, analysis: Analysis, fits: list[Fit]) -> str | None:
    """Empty while nothing has been tried."""
    since = request.created_at
    paired = [
        fit
        for fit in fits
        if fit.episode.sleep and fit.episode.sleep.wake_s > since.timestamp()
        if fit.is_direct and fit.is_evidence
    ]
    by_study = any((fit.anchors.ambulatory & (fit.anchors.asleep == 1)).any() for fit in paired)
    if by_study or len(paired) >= NIGHT_CUFF_NIGHTS:
        return None
    first = since.astimezone(request.patient.zone).date()
    if not paired and not any(it.date >= first and it.source != Source.WEARABLE for it in analysis.nights):
        return ""
    return (
        f"Nights so far: {len(paired)} of {NIGHT_CUFF_NIGHTS}. A night counts once it has both the sensor's "
        f"recording and {DIRECT_EVIDENCE_READINGS} cuff readings in sleep."
    )
