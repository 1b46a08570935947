"""When an uploaded recording really began, given what the phone said and when it arrived."""

from dataclasses import replace
from datetime import UTC, datetime, time, timedelta

from algorithms.errors import InputError
from algorithms.readers.recording_start import PLACEHOLDER_DATES
from algorithms.windows import Extraction
from server.recordings.models import Recording

ZONE_SLACK = timedelta(days=1)  # a wrong time zone moves a recording by less than this
RESET_SPAN = timedelta(days=365)  # a clock that was reset runs on from there until someone sets it
RESET_TIMES = sorted(datetime.combine(day, time(), UTC) for day in PLACEHOLDER_DATES)
# The readers' remarks on a start, which no longer hold once it has been replaced.
START_REMARKS = ("give its start", "the given start was ignored")


def with_true_start(extraction: Extraction, recording: Recording) -> Extraction:
    """Corrects for the device's clock, and raises InputError if no possible start is known."""
    stated = recording.stated_start
    if recording.clock_error and extraction.start != stated:
        extraction = _corrected(extraction, recording.clock_error)
    fault = _fault(extraction.start, extraction.seconds, recording.created_at)
    if not fault:
        return extraction
    cause = f"its start, {extraction.start.isoformat(timespec='minutes')}, is impossible: {fault}"
    if stated is None or _fault(stated, extraction.seconds, recording.created_at):
        raise InputError(f"{cause}; send the file again with the right `start` or `clock_error`")
    warnings = [text for text in extraction.warnings if not any(part in text for part in START_REMARKS)]
    return replace(extraction, start=stated, warnings=(f"{cause}; the given start was used", *warnings))


def _corrected(extraction: Extraction, clock_error: float) -> Extraction:
    try:
        start = extraction.start - timedelta(seconds=clock_error)
    except OverflowError as error:
        raise InputError("`clock_error` moves its start off the calendar; send the right one") from error
    note = f"the start was corrected for a clock that is {abs(clock_error):.0f} s "
    note += "ahead" if clock_error > 0 else "behind"
    warnings = [text for text in extraction.warnings if "never set" not in text]
    return replace(extraction, start=start, warnings=(note, *warnings))


def _fault(start: datetime, seconds: float, uploaded: datetime) -> str:
    if start < RESET_TIMES[0] or any(-ZONE_SLACK <= start - reset < RESET_SPAN for reset in RESET_TIMES):
        return "the device's clock was reset or never set"
    if start - uploaded + timedelta(seconds=seconds) > ZONE_SLACK:
        return "it would end more than a day after it was uploaded"
    return ""
