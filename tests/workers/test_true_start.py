from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from django.utils import timezone
from edfio import Edf, EdfSignal, Recording

from tests.support.clinics import expect
from tests.support.objects import stored_bytes
from tests.support.samples import BEDTIME, timing_series
from tests.support.work import run_workers

RESET = datetime(2000, 1, 1, 0, 5, tzinfo=UTC)
IMPOSSIBLE = [RESET, RESET + timedelta(days=40), RESET.replace(year=1970), BEDTIME.replace(year=2096)]


def processed(patient, phone, content, **metadata):
    phone.upload(content, **metadata)
    run_workers()
    return patient.list("recordings")[-1]


def start_of(recording):
    return datetime.fromisoformat(recording["start"])


def edf_dated(start):
    signal = EdfSignal(np.sin(np.arange(4000) / 16), 100, label="PPG")
    return Edf([signal], recording=Recording(startdate=start.date()), starttime=start.time()).to_bytes()


def test_a_file_sent_again_with_its_clock_error_corrects_the_first(patient, phone):
    content = timing_series(BEDTIME + timedelta(days=2))
    processed(patient, phone, content)
    right = processed(patient, phone, content, clock_error="172800")
    assert start_of(right) == BEDTIME
    assert [row["duplicate_of"] for row in patient.list("recordings")] == [right["id"], None]
    assert [night["date"] for night in patient.list("nights", **{"from": "2026-03-01"})] == ["2026-03-03"]


def test_a_plain_copy_does_not_undo_a_correction_but_a_stated_zero_does(patient, phone):
    corrected = processed(patient, phone, timing_series(), clock_error="3600")
    assert processed(patient, phone, timing_series())["duplicate_of"] == corrected["id"]
    assert processed(patient, phone, timing_series(), clock_error="0")["duplicate_of"] is None


def test_a_clock_error_leaves_a_stated_start_alone(patient, phone):
    content = b"time,timing_ms\n" + b"\n".join(b"%d,200" % second for second in range(0, 600, 5))
    recording = processed(patient, phone, content, start=BEDTIME.isoformat(), clock_error="3600")
    assert start_of(recording) == BEDTIME


@pytest.mark.parametrize("start", IMPOSSIBLE, ids=str)
def test_an_impossible_start_makes_no_night_until_a_possible_one_is_stated(clinic, patient, phone, start):
    content = timing_series(start)
    failed = processed(patient, phone, content)
    assert failed["status"] == "failed"
    assert "`start` or `clock_error`" in failed["error"]
    assert patient.list("nights", to=start.date().isoformat()) == []
    assert stored_bytes(clinic, failed["id"]) == content

    mended = processed(patient, phone, content, start=BEDTIME.isoformat())
    assert (mended["status"], start_of(mended)) == ("done", BEDTIME)
    assert patient.list("recordings")[0]["duplicate_of"] == mended["id"]


def test_a_stated_start_is_no_more_believed_than_the_files_own(patient, phone):
    recording = processed(patient, phone, edf_dated(RESET), start="2096-03-03T22:00:00Z")
    assert "is impossible" in recording["error"]


@pytest.mark.parametrize(("hours", "status"), [(23, "done"), (25, "failed")])
def test_a_recording_may_end_up_to_a_day_after_its_upload(patient, phone, hours, status):
    content = timing_series(timezone.now() + timedelta(hours=hours - 2), minutes=120)
    assert processed(patient, phone, content)["status"] == status


@pytest.mark.parametrize(
    ("own", "metadata"),
    [
        (RESET, {"clock_error": str((RESET - BEDTIME).total_seconds())}),
        (RESET + timedelta(days=3), {"start": BEDTIME.isoformat()}),
    ],
)
def test_a_mended_start_leaves_no_warning_that_asks_for_one(patient, phone, own, metadata):
    recording = processed(patient, phone, edf_dated(own), timezone="UTC", **metadata)
    assert start_of(recording) == BEDTIME
    assert not [text for text in recording["warnings"] if "give its start" in text or "ignored" in text]


def test_a_clock_error_must_be_a_number_of_seconds(phone):
    for value in ("an hour", "nan", "inf", "1e30"):
        assert expect(400, phone.create_upload(10, clock_error=value))["detail"].startswith("clock_error")
