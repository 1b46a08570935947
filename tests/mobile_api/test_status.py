import hashlib
from datetime import timedelta
from unittest import mock

import numpy as np
import pytest
from django.utils import timezone

from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.algorithms.waveforms import write_edf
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
        (b"", "failed", "The file is empty"),
        (timing_series(minutes=20), "unusable", "too little sleep"),
        (timing_series(BEDTIME - timedelta(days=9)), "missing", "dated 2026-02-22"),
        (timing_series(BEDTIME + timedelta(hours=8, minutes=35), 20), "missing", "began at 07:05"),
    ],
    ids=["unreadable", "short", "old", "by day"],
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


def to_do(phone):
    return [
        task["text"] for task in expect(200, phone.api.get("/mobile/v1/status/"))["today"] if not task["done"]
    ]


def test_the_days_tasks_are_ticked_off_and_a_missed_morning_lapses(phone, now):
    evening = "Take two cuff readings at bedtime"
    assert to_do(phone) == ["Take two cuff readings on waking", "Send last night's recording", evening]
    phone.post_readings(*readings_around()[:3])
    phone.upload(timing_series())
    assert to_do(phone) == ["Take one more cuff reading on waking", evening]
    now.return_value += timedelta(hours=10)
    assert to_do(phone) == [evening]


@pytest.mark.parametrize("status", ["paused", "discharged"])
def test_only_an_active_patient_is_reminded(clinic, patient, phone, status):
    with clinic_scope(clinic.id):
        Patient.objects.filter(id=patient.id).update(status=status)
    shown = expect(200, phone.api.get("/mobile/v1/status/"))
    assert shown["patient"] == {"id": str(patient.id), "name": "Simulated patient", "status": status}
    assert (shown["today"], shown["last_night"]["advice"]) == ([], [])


@pytest.mark.parametrize(("device", "state"), [("glasses", "failed"), ("bed", "unusable")])
def test_a_file_of_another_sensor_points_to_the_choice_of_sensor(patient, tmp_path, device, state):
    phone, seconds = patient.enrol(device), 4 * 3600
    signals = {"Pleth": np.sin(np.arange(seconds * 125) / 20)}
    phone.upload(write_edf(tmp_path / "night.edf", signals, seconds).read_bytes())
    run_workers()
    night = last_night(phone)
    assert night["state"] == state
    assert "wrong sensor" in night["advice"][0]


def test_a_reset_clock_is_named_with_no_field_names(phone):
    phone.upload(timing_series(BEDTIME.replace(year=2000)))
    run_workers()
    assert "clock was reset" in last_night(phone)["message"]
    assert "`" not in str(last_night(phone))
    assert expect(200, phone.api.get("/mobile/v1/recordings/"))["results"][0]["failure"]["needs_start"]


@pytest.mark.parametrize(("awake_minutes", "minutes", "charge"), [(0, 150, True), (330, 450, False)])
def test_only_a_short_recording_is_blamed_on_the_battery(phone, awake_minutes, minutes, charge):
    rows = timing_series(minutes=minutes).split(b"\n")
    rows[1 : awake_minutes + 1] = [row[:-1] + b"0" for row in rows[1 : awake_minutes + 1]]
    phone.upload(b"\n".join(rows))
    run_workers()
    assert ("Charge" in last_night(phone)["advice"][0]) is charge
