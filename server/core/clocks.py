"""Tells a time that no working clock can have given."""

from datetime import UTC, datetime, time, timedelta

from django.utils import timezone

from algorithms.errors import InputError
from algorithms.readers.recording_start import PLACEHOLDER_DATES

ZONE_SLACK = timedelta(days=1)  # a wrong time zone moves a time by less than this
RESET_SPAN = timedelta(days=365)  # a clock that was reset runs on from there until someone sets it
RESET_TIMES = sorted(datetime.combine(day, time(), UTC) for day in PLACEHOLDER_DATES)


def was_reset(instant: datetime) -> bool:
    return instant < RESET_TIMES[0] or any(
        -ZONE_SLACK <= instant - reset < RESET_SPAN for reset in RESET_TIMES
    )


def check_believable(instant: datetime) -> None:
    """Raise InputError for the time of something that is said to have happened already."""
    if was_reset(instant):
        raise InputError(f"the date {instant.date()} is that of a clock that was reset or never set")
    if instant - timezone.now() > ZONE_SLACK:
        raise InputError(f"the date {instant.date()} is in the future; is the clock right?")
