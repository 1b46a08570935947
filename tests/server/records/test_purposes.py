import io
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.utils import timezone

from server.core.tenancy.scope import clinic_scope
from server.records.recordings.models import Recording
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, reading, sync_night, timing_series, untracked_calibration
from tests.support.work import run_workers


def purposes(patient):
    return [(row["purpose"], row["sent_as"]) for row in patient.list("recordings")]


def relabel(clinic, recording, purpose):
    return clinic.api.patch(f"/api/v1/recordings/{recording}/", {"purpose": purpose}, format="json")


def open_alerts(patient):
    found = expect(200, patient.clinic.api.get("/api/v1/alerts/", {"patient": patient.id, "open": True}))
    return [alert for alert in found["results"] if alert["kind"] == "very-high-pressure"]


def reprocess(clinic):
    call_command("reprocess", "--clinic", str(clinic.id), "--all", "--no-wait", stdout=io.StringIO())
    run_workers()


def hard_exercise():
    series, readings = untracked_calibration(timezone.now().replace(microsecond=0) - timedelta(hours=3))
    readings[2]["systolic"] = 195
    return series, readings


def test_a_calibration_sent_as_a_night_gives_the_results_of_one_that_was_marked(clinic):
    def results(purpose):
        patient = clinic.add_patient()
        phone = patient.enrol()
        series, readings = untracked_calibration(BEDTIME - timedelta(hours=1))
        phone.upload(series, purpose=purpose)
        run_workers()
        phone.post_readings(*readings)
        sync_night(phone)
        run_workers()
        assessment = patient.get("assessment")
        assert purposes(patient) == [("calibration", purpose), ("night", "night")]
        return [assessment[key] for key in ("asleep", "awake", "home", "tracking")]

    assert results("night") == results("calibration")


@pytest.mark.parametrize("file_first", [True, False])
def test_its_readings_leave_no_alert_and_hide_none_at_rest(patient, phone, file_first):
    series, readings = hard_exercise()
    phone.upload(series)
    if file_first:
        run_workers()
    phone.post_readings(*readings, reading(timezone.now() - timedelta(hours=1), 184))
    run_workers()
    (alert,) = open_alerts(patient)
    assert alert["excess"] == 4
    assert "worst of" not in str(alert)


def test_the_clinics_label_outlasts_a_resent_file_and_reprocessing(clinic, other_clinic, patient, phone):
    series, readings = hard_exercise()
    recording = phone.upload(series)
    assert "has been read" in expect(409, relabel(clinic, recording, "night"))["detail"]
    phone.post_readings(*readings)
    run_workers()
    expect(404, relabel(other_clinic, recording, "night"))
    expect(400, relabel(clinic, recording, "nap"))
    assert not open_alerts(patient)

    assert expect(200, relabel(clinic, recording, "night"))["labelled_by"]
    assert open_alerts(patient)
    phone.upload(series, purpose="calibration")
    run_workers()
    reprocess(clinic)
    assert purposes(patient) == [("night", "night"), ("night", "calibration")]
    assert open_alerts(patient)

    assert Visitor(clinic, "read-only").post("relabel", patient.id, recording).status_code == 403
    Visitor(clinic).post("relabel", patient.id, recording, purpose="calibration")
    assert [purpose for purpose, _ in purposes(patient)] == ["calibration"] * 2
    assert not open_alerts(patient)


def test_an_evening_piece_returns_to_its_night_when_that_arrives(patient, phone):
    start = BEDTIME - timedelta(minutes=16)
    phone.upload(timing_series(start, minutes=15))
    phone.post_readings(*(reading(start + timedelta(minutes=m), 152 - 3 * m) for m in (0, 4, 8)))
    run_workers()
    sync_night(phone)
    run_workers()
    assert purposes(patient) == [("night", "night")] * 2


def test_a_night_that_is_chosen_again_as_a_calibration_is_not_lost(patient, phone):
    sync_night(phone)
    phone.upload(timing_series(), purpose="calibration")
    run_workers()
    assert [night["usable"] for night in patient.list("nights")] == [True]


def test_reprocessing_recognises_what_an_earlier_version_stored(clinic, patient, phone):
    series, readings = untracked_calibration()
    phone.post_readings(*readings)
    phone.upload(series)
    run_workers()
    with clinic_scope(clinic.id):
        Recording.objects.update(purpose="night", sent_purpose="")
    reprocess(clinic)
    assert purposes(patient) == [("calibration", "night")]
