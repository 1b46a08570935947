"""When a recording began: by its own clock or, failing that, by the caller's word."""

from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from algorithms.errors import InputError

# What a reset clock or an anonymiser leaves. EDF's two-digit years turn 1970 into 2070.
PLACEHOLDER_DATES = frozenset(date(year, 1, 1) for year in (1970, 1980, 1985, 2000, 2070))
SAME_START = timedelta(minutes=1)


class NoStartError(InputError):
    """The recording could be used if its start were given."""


class StartWarning(str):
    """A warning about the start, which no longer holds once that has been replaced."""


class ResetClockWarning(StartWarning):
    """No longer holds once the clock's error is known, either."""


def resolve_start(
    own: datetime | None, given: datetime | None, timezone: ZoneInfo
) -> tuple[datetime, tuple[str, ...]]:
    """The start in UTC, and warnings."""
    if own is None:
        if given is None:
            raise NoStartError("the recording has no valid start date and time; give its start")
        return given.astimezone(UTC), ()

    local = own if own.tzinfo else own.replace(tzinfo=timezone)
    start, doubt = local.astimezone(UTC), _doubt(local)
    if given is None:
        return start, (doubt,) if doubt else ()
    if doubt:
        return given.astimezone(UTC), ()
    if abs(given - start) > SAME_START:
        ignored = f"the given start was ignored, because the recording has its own: {local.isoformat()}"
        return start, (StartWarning(ignored),)
    return start, ()


def _doubt(local: datetime) -> StartWarning | None:
    if local.date() in PLACEHOLDER_DATES:
        return ResetClockWarning(
            f"the recording is dated {local:%Y-%m-%d}, so its clock was probably never set; give its start"
        )
    if local.utcoffset() != local.replace(fold=1).utcoffset():
        return StartWarning(
            f"the clocks changed around the start, which was taken to be {local.isoformat()}; give its start"
        )
    return None
