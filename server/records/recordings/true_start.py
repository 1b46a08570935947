"""When an uploaded recording really began, given what the phone said and when it arrived."""

from dataclasses import replace
from datetime import datetime, timedelta

from algorithms.errors import InputError
from algorithms.readers.recording_start import ResetClockWarning, StartWarning
from algorithms.windows import Extraction
from server.core.clocks import ZONE_SLACK, was_reset
from server.records.recordings.models import Recording

CLOCK_SLACK = timedelta(minutes=30)  # more than a clock drifts, and less than a wrong zone


def with_true_start(extraction: Extraction, recording: Recording) -> Extraction:
    """Corrects for the device's clock, and raises InputError if no possible start is known."""
    stated = recording.stated_start
    if recording.clock_error and extraction.start != stated:
        extraction = _corrected(extraction, recording.clock_error)
    fault = _fault(extraction.start, extraction.seconds, recording.created_at)
    if not fault:
        if ends_after_upload(extraction.start, extraction.seconds, recording.created_at):
            warning = "it ends after it was uploaded, so its clock or its time zone is wrong"
            return replace(extraction, warnings=(warning, *extraction.warnings))
        return extraction
    cause = f"its start, {extraction.start.isoformat(timespec='minutes')}, is impossible: {fault}"
    if stated is None or _fault(stated, extraction.seconds, recording.created_at):
        raise InputError(f"{cause}; send the file again with the right `start` or `clock_error`")
    warnings = [text for text in extraction.warnings if not isinstance(text, StartWarning)]
    return replace(extraction, start=stated, warnings=(f"{cause}; the given start was used", *warnings))


def ends_after_upload(start: datetime, seconds: float, uploaded: datetime) -> bool:
    return start - uploaded + timedelta(seconds=seconds) > CLOCK_SLACK


def _corrected(extraction: Extraction, clock_error: float) -> Extraction:
    try:
        start = extraction.start - timedelta(seconds=clock_error)
    except OverflowError as error:
        raise InputError("`clock_error` moves its start off the calendar; send the right one") from error
    note = f"the start was corrected for a clock that is {abs(clock_error):.0f} s "
    note += "ahead" if clock_error > 0 else "behind"
    warnings = [text for text in extraction.warnings if not isinstance(text, ResetClockWarning)]
    return replace(extraction, start=start, warnings=(note, *warnings))


def _fault(start: datetime, seconds: float, uploaded: datetime) -> str:
    if was_reset(start):
        return "the device's clock was reset or never set"
    if start - uploaded + timedelta(seconds=seconds) > ZONE_SLACK:
        return "it would end more than a day after it was uploaded"
    return ""
