from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from algorithms.errors import InputError
from algorithms.readers.recording_start import resolve_start

BERLIN = ZoneInfo("Europe/Berlin")
GIVEN = datetime.fromisoformat("2026-10-25T02:30+01:00")


def resolve(own, given=None):
    start, warnings = resolve_start(own and datetime.fromisoformat(own), given, BERLIN)
    return start.isoformat(timespec="minutes"), " ".join(warnings)


def test_a_local_start_is_read_in_the_timezone():
    assert resolve("2026-07-01T23:00") == ("2026-07-01T21:00+00:00", "")


def test_the_recordings_own_start_wins_with_a_warning():
    start, warning = resolve("2026-07-01T23:00", GIVEN)

    assert start == "2026-07-01T21:00+00:00"
    assert "ignored" in warning


@pytest.mark.parametrize("own", [None, "1985-01-01T00:00", "2000-01-01T00:10", "2026-10-25T02:30"])
def test_the_given_start_replaces_one_that_is_missing_reset_or_ambiguous(own):
    assert resolve(own, GIVEN) == ("2026-10-25T01:30+00:00", "")


@pytest.mark.parametrize(
    ("own", "doubt"),
    [
        ("2000-01-01T00:10", "never set"),
        ("2026-10-25T02:30", "clocks changed"),
        ("2026-03-29T02:30", "clocks changed"),
    ],
)
def test_a_doubtful_start_is_used_with_a_warning(own, doubt):
    assert doubt in resolve(own)[1]


def test_a_recording_with_no_start_at_all_is_refused():
    with pytest.raises(InputError, match="no valid start"):
        resolve(None)
