from datetime import timedelta

import pytest
from django.utils import timezone

from server.records.requests.protocols import PROTOCOLS
from tests.support.care_team import send_extreme
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import (
    BEDTIME,
    ambulatory_study,
    reading,
    sync_night,
    timing_series,
    untracked_calibration,
)
from tests.support.work import at, run_workers


def ask(patient, kind="handgrip", **more):
    return patient.clinic.api.post(patient.url("calibration-requests"), {"kind": kind, **more}, format="json")


def cancel(clinic, request):
    return clinic.api.delete(f"/api/v1/calibration-requests/{request['id']}/")


def shown(phone):
    return expect(200, phone.api.get("/mobile/v1/requests/"))["results"]


def states(patient):
    return [row["state"] for row in patient.list("calibration-requests")]


def test_a_request_is_made_once_shown_to_its_patient_alone_and_cancelled(
    clinic, other_clinic, patient, phone
):
    made = expect(201, ask(patient, note="Before <b>Friday</b>"))
    assert expect(201, ask(patient, note="Before <b>Friday</b>")) == made
    assert "Cancel that request first" in expect(409, ask(patient, "exercise"))["detail"]
    expect(400, ask(patient, "marathon"))
    (own,) = shown(phone)
    assert (own["id"], own["state"], own["note"]) == (made["id"], "asked", made["note"])
    assert shown(clinic.add_patient().enrol()) == []
    assert "Before &lt;b&gt;Friday" in Visitor(clinic, "read-only").read("patient", patient.id)

    expect(404, cancel(other_clinic, made))
    expect(204, cancel(clinic, made))
    expect(201, ask(patient, "night-cuff"))
    assert states(patient) == ["cancelled", "asked"]
    assert [(one["seconds"], one["steps"]) for one in shown(phone)] == [(None, [])]


def test_exertion_is_held_back_by_an_urgent_alert_that_its_author_had_not_seen(clinic, patient, phone):
    made, clinician = expect(201, ask(patient, "exercise")), Visitor(clinic)
    send_extreme(phone)
    (alert,) = expect(200, clinic.api.get("/api/v1/alerts/"))["results"]
    assert shown(phone) == []
    assert "request" not in [task["kind"] for task in phone.api.get("/mobile/v1/status/").json()["today"]]
    clinician.post("acknowledge-alert", patient.id, alert["id"], note="Rang them")
    assert shown(phone) == []
    assert "Held back" in clinician.read("patient", patient.id)
    assert [one["held"] for one in patient.list("calibration-requests")] == [True]

    cancel(clinic, made)
    ask(patient)
    assert len(shown(phone)) == 1
    assert [one["held"] for one in patient.list("calibration-requests")] == [False, False]
    for status in ("paused", "discharged"):
        expect(200, clinic.api.patch(f"/api/v1/patients/{patient.id}/", {"status": status}, format="json"))
        assert shown(phone) == []
        assert f"while they are {status}" in clinician.read("patient", patient.id)
    told = [note["text"] for note in patient.list("notes")]
    assert sorted(told) == ["Status: discharged (was paused).", "Status: paused (was active)."]


@pytest.mark.parametrize("kind", ["exercise", "handgrip", "cold-water"])
def test_a_timer_leaves_a_minute_for_each_of_at_least_six_readings(kind):
    protocol = PROTOCOLS[kind]
    ends_s = [*(step.at_s for step in protocol.steps[1:]), protocol.seconds]
    spare_s = [end_s - step.at_s for step, end_s in zip(protocol.steps, ends_s, strict=True) if step.reading]
    assert len(spare_s) >= 6
    assert min(spare_s) >= 60


def test_it_stays_open_and_says_why_until_a_recording_has_enough_readings(clinic, patient, phone):
    made = expect(201, ask(patient))
    now = timezone.now().replace(microsecond=0)
    series, readings = untracked_calibration(now - timedelta(minutes=30))
    old_series, old_readings = untracked_calibration()
    phone.post_readings(*old_readings, *readings[:2])
    for content, problem in [
        (b"not a recording", "could not be read"),
        (old_series, "before this request"),
        (timing_series(now - timedelta(hours=12)), "counts as a night"),
        (series, "at least 3 cuff readings"),
    ]:
        phone.upload(content, purpose="calibration")
        assert shown(phone)[0]["state"] == "sent"
        run_workers()
        (own,) = shown(phone)
        assert own["state"] == "asked"
        assert problem in own["problem"]

    phone.post_readings(*readings)
    run_workers()
    assert (shown(phone), states(patient)) == ([], ["fulfilled"])
    assert "already done" in expect(409, cancel(clinic, made))["detail"]


def test_a_night_cuff_needs_three_nights_with_the_sensor_after_the_request(patient, phone):
    def cuffed_night(day):
        start = BEDTIME + timedelta(days=day)
        phone.post_readings(*(reading(start + timedelta(hours=h), 116, 70, asleep=True) for h in (2, 3, 4)))
        sync_night(phone, day)
        run_workers()

    cuffed_night(0)
    with at(BEDTIME + timedelta(hours=14)):
        expect(201, ask(patient, "night-cuff"))
    cuffed_night(1)
    cuffed_night(2)
    assert "2 of 3" in shown(phone)[0]["problem"]
    cuffed_night(3)
    assert states(patient) == ["fulfilled"]


def test_one_ambulatory_study_with_the_sensor_does_for_a_night_cuff(patient, phone):
    with at(BEDTIME - timedelta(days=1)):
        expect(201, ask(patient, "night-cuff"))
    patient.import_cuff(ambulatory_study(), "ambulatory")
    run_workers()
    assert "0 of 3" in shown(phone)[0]["problem"]
    sync_night(phone)
    run_workers()
    assert states(patient) == ["fulfilled"]
