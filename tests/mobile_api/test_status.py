import hashlib
from datetime import timedelta
from unittest import mock

import pytest
from django.utils import timezone

from tests.support.clinics import expect
from tests.support.samples import BEDTIME, readings_around, sync_night, timing_series
from tests.support.work import run_workers


@pytest.fixture(autouse=True)
def now():
    with mock.patch.object(timezone, "now", return_value=BEDTIME + timedelta(hours=9)) as clock:
        yield clock


def last_night(phone):
    return expect(200, phone.api.get("/mobile/v1/status/"))["last_night"]


def test_a_patient_follows_last_night_from_missing_to_usable(phone):
    assert last_night(phone).items() >= {"date": "2026-03-03", "state": "missing"}.items()
    content = timing_series()
    location = phone.create_upload(len(content))["Location"]
    phone.patch(location, 0, content[: len(content) // 4 + 1])
    assert (
        last_night(phone).items() >= {"state": "uploading", "message": "Your recording is 25% sent."}.items()
    )
    phone.patch(location, len(content) // 4 + 1, content[len(content) // 4 + 1 :])
    assert last_night(phone)["state"] == "processing"
    run_workers()
    assert last_night(phone)["state"] == "unusable"
    assert "cuff readings at bedtime" in last_night(phone)["advice"][0]
    phone.post_readings(*readings_around()[:2])
    run_workers()
    assert last_night(phone)["state"] == "usable"
    assert "when you wake" in last_night(phone)["advice"][0]


@pytest.mark.parametrize(
    ("content", "state", "words"),
    [
        (b"", "failed", "for your clinic: the file is empty"),
        (timing_series(minutes=20), "unusable", "too little sleep"),
        (timing_series(BEDTIME - timedelta(days=9)), "missing", "dated 2026-02-22"),
    ],
    ids=["unreadable", "short", "old"],
)
def test_a_recording_that_is_no_night_says_why_and_what_to_do(phone, content, state, words):
    phone.upload(content)
    run_workers()
    night = last_night(phone)
    assert night["state"] == state
    assert words in night["message"]
    assert night["advice"]


@pytest.mark.parametrize(("hours_after_bedtime", "state"), [(27, "usable"), (33, "missing")])
def test_last_night_lasts_until_the_next_one_is_over(phone, now, hours_after_bedtime, state):
    sync_night(phone)
    run_workers()
    now.return_value = BEDTIME + timedelta(hours=hours_after_bedtime)
    assert last_night(phone)["state"] == state


def test_an_older_night_sent_afterwards_does_not_hide_a_failure(phone, now):
    phone.upload(b"")
    now.return_value += timedelta(minutes=1)
    phone.upload(timing_series(BEDTIME - timedelta(days=9)))
    run_workers()
    assert last_night(phone)["state"] == "failed"


def test_an_abandoned_copy_does_not_hide_the_advice(phone, now):
    phone.upload(timing_series())
    run_workers()
    now.return_value += timedelta(minutes=1)
    phone.create_upload(len(timing_series()), sha256=hashlib.sha256(timing_series()).hexdigest())
    assert last_night(phone)["state"] == "unusable"


def test_a_recording_that_ends_after_its_upload_points_to_the_clock(patient, phone):
    phone.upload(timing_series(BEDTIME + timedelta(hours=4)))
    run_workers()
    assert "clock" in last_night(phone)["advice"][0]
    assert "ends after it was uploaded" in patient.list("recordings")[0]["warnings"][0]


def test_nothing_that_a_phone_reads_gives_a_diagnosis(patient, phone):
    sync_night(phone, systolic=175)
    run_workers()
    assert patient.list("nights")[0]["nocturnal_hypertension"]["status"] == "yes"
    for route in ("status", "nights", "recordings"):
        text = str(expect(200, phone.api.get(f"/mobile/v1/{route}/")))
        assert not any(word in text for word in ("dip", "hypertension", "systolic"))
