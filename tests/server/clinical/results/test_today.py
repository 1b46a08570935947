"""Patients who change, pause or only use a cuff, as REST, the worklist and FHIR show them."""

import csv
from datetime import timedelta

import pytest
from django.utils import timezone

from server.clinical.results.services import begin_planned_changes
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, reading, readings_around, timing_series
from tests.support.work import later, run_workers
from tests.support.worklist import entries


def bedtime(days_ago):
    day = timezone.localdate() - timedelta(days=days_ago)
    return BEDTIME.replace(year=day.year, month=day.month, day=day.day)


def date_of(days_ago):
    return bedtime(days_ago).date().isoformat()


def sync(phone, days_ago, systolic=112, diastolic=68):
    for day in days_ago:
        readings = [one | {"diastolic": diastolic} for one in readings_around(bedtime(day), systolic)]
        expect(201, phone.post_readings(*readings))
        phone.upload(timing_series(bedtime(day)))
    run_workers()


def take_readings(phone, days_ago, systolic, diastolic):
    times = [bedtime(day) + timedelta(minutes=minute) for day in days_ago for minute in (0, 2, 540, 542)]
    expect(201, phone.post_readings(*(reading(time, systolic, diastolic) for time in times)))
    run_workers()


def study(patient, days_ago, **pressures):
    expect(201, patient.import_cuff(ambulatory_study(bedtime(days_ago), **pressures), "ambulatory"))
    run_workers()


def change_medication(patient, days_ago, **more):
    change = {"date": date_of(days_ago), "description": "Stopped", **more}
    recorded = expect(201, patient.clinic.api.post(patient.url("medication-changes"), change, format="json"))
    run_workers()
    return recorded


def open_alerts(patient):
    listed = expect(200, patient.clinic.api.get("/api/v1/alerts/", {"patient": patient.id, "open": True}))
    return {alert["kind"] for alert in listed["results"]}


def conclusion(patient):
    found = expect(200, patient.clinic.api.get("/fhir/DiagnosticReport", {"patient": patient.id}))
    return found["entry"][0]["resource"]["conclusion"]


def observation(patient, code):
    found = expect(200, patient.clinic.api.get("/fhir/Observation", {"patient": patient.id, "code": code}))
    return [entry["resource"] for entry in found["entry"]]


def interpretation(resource):
    return resource["interpretation"][0]["coding"][0]["code"]


def test_the_status_begins_at_a_change_of_medication_and_names_the_one_before(clinic, patient, phone):
    sync(phone, range(12, 6, -1))
    assert patient.get("assessment")["nocturnal_hypertension"]["status"] == "no"

    change_medication(patient, 6, settling_days=1)
    waiting = patient.get("assessment")
    assert waiting["change"] == {"date": date_of(5), "basis": "medication", "settling_days": 1}
    assert (waiting["nights_used"], waiting["nocturnal_hypertension"]["status"]) == (0, "undetermined")
    assert (waiting["last_known"]["date"], waiting["last_known"]["nocturnal_hypertension"]) == (
        date_of(7),
        "no",
    )
    assert waiting["home"]["readings"] == 0
    assert "No usable night since a medication change" in conclusion(patient)
    assert "Before the change: " in conclusion(patient)
    assert entries(clinic)[0]["standing"] == "undetermined"

    sync(phone, range(6, 2, -1), 158, 95)
    now = patient.get("assessment")
    assert (now["from"], now["nights_used"], now["nocturnal_hypertension"]["status"]) == (
        date_of(5),
        3,
        "yes",
    )
    assert (now["home"]["status"], now["home"]["systolic"], now["home"]["readings"]) == ("high", 158, 12)
    assert open_alerts(patient) >= {"nocturnal-hypertension", "home-hypertension"}
    assert len(patient.list("nights")) == 10
    assert len(observation(patient, "dip")[0]["derivedFrom"]) in (3, 4)

    asked = patient.get("assessment", **{"from": date_of(16)})  # the very dates of the default period
    assert (asked["nights_used"], asked["change"]) == (10, None)
    assert any(f"medication on {date_of(6)} lies within" in note for note in asked["notes"])


def test_a_patient_who_was_treated_leaves_the_list(clinic, patient):
    study(patient, 10, awake=160, asleep=150)
    change_medication(patient, 8)
    assert open_alerts(patient) == {"nocturnal-hypertension", "non-dipper", "daytime-hypertension"}
    study(patient, 3, awake=128, asleep=110)
    assert (open_alerts(patient), entries(clinic)[0]["standing"]) == (set(), "fine")


def test_a_change_that_is_removed_no_longer_cuts_the_period(clinic, patient):
    study(patient, 10, awake=128, asleep=110)
    recorded = change_medication(patient, 8)
    expect(204, clinic.api.delete(f"/api/v1/medication-changes/{recorded['id']}/"))
    run_workers()
    assert (patient.get("assessment")["change"], entries(clinic)[0]["standing"]) == (None, "fine")


def test_a_change_that_was_recorded_in_advance_begins_on_its_day(patient):
    study(patient, 3, awake=128, asleep=110)
    change_medication(patient, -3)
    for days, begun in ((1, False), (4, True)):
        with later(days=days):
            begin_planned_changes()
            run_workers()
        assert bool(patient.get("assessment")["change"]) == begun


@pytest.mark.parametrize("assessed_between", [True, False])
def test_a_pause_and_a_failed_study_leave_the_finding_in_view(clinic, patient, assessed_between):
    patient.import_cuff(ambulatory_study(bedtime(25), awake=130, asleep=134), "ambulatory")
    if assessed_between:
        run_workers()
    failed = b"\n".join(ambulatory_study(bedtime(3), awake=130).split(b"\n")[:6])
    patient.import_cuff(failed, "ambulatory")
    run_workers()
    (entry,) = entries(clinic)
    assert (entry["dipping"], entry["standing"]) == ("undetermined", "attention")
    assert entry["reasons"] == ["nocturnal-hypertension", "riser-or-non-dipper"]
    assert (entry["last_known"]["date"], entry["last_known"]["dipping"]) == (date_of(25), "riser")
    assert open_alerts(patient) == {"nocturnal-hypertension", "riser"}


def test_home_readings_have_a_status_without_any_night(clinic, patient, phone):
    take_readings(phone, range(30, 20, -1), 120, 75)  # too old to count
    take_readings(phone, range(16, 2, -1), 172, 103)
    home = patient.get("assessment")["home"]
    assert [home[key] for key in ("status", "systolic", "diastolic", "readings")] == ["high", 172, 103, 56]
    (entry,) = entries(clinic)
    assert (entry["reasons"], entry["home"], entry["severity"]) == (["high-at-home"], home, "high")
    assert conclusion(patient).startswith("High at home: 172/103 mmHg over 56 readings")
    (mean,) = observation(patient, "http://loinc.org|96607-7")
    assert [one["valueQuantity"]["value"] for one in mean["component"][:2]] == [172, 103]
    assert interpretation(mean) == "H"


def test_a_rise_at_home_is_not_averaged_away_and_withdrawing_it_is_no_all_clear(patient, phone):
    take_readings(phone, range(15, 4, -1), 118, 72)
    take_readings(phone, (4, 3, 2), 176, 105)
    home = patient.get("assessment")["home"]
    assert (home["status"], home["systolic"], home["readings"]) == ("high", 176, 12)
    for one in patient.list("cuff-readings"):
        if one["systolic"] == 176:
            assert phone.api.delete(f"/mobile/v1/cuff-readings/{one['id']}/").status_code < 300
    run_workers()
    assert patient.get("assessment")["home"]["status"] == "normal"
    assert open_alerts(patient) == {"home-hypertension"}


def test_a_low_mean_that_came_too_late_for_an_urgent_alert_does_not_look_fine(clinic, patient, phone):
    study(patient, 10, awake=128, asleep=110)
    take_readings(phone, (12, 11, 10), 82, 48)
    assert (open_alerts(patient), entries(clinic)[0]["reasons"]) == (set(), ["low-at-home"])
    assert conclusion(patient).startswith("Low at home: 82/48")
    assert interpretation(observation(patient, "home-mean")[0]) == "L"


def test_a_few_high_readings_give_no_status_and_no_reassurance(patient, phone):
    study(patient, 5, awake=128, asleep=110)
    assert "No further recording is needed" in conclusion(patient)
    take_readings(phone, [3, 2], 165, 100)
    assert patient.get("assessment")["home"]["status"] == "undetermined"
    assert "those so far are high" in conclusion(patient)
    assert "No further recording" not in conclusion(patient)


def test_a_study_whose_night_failed_is_still_high_by_day(clinic, patient):
    day_only = b"\n".join(ambulatory_study(bedtime(3), awake=162).split(b"\n")[:22])
    patient.import_cuff(day_only, "ambulatory")
    run_workers()
    (night,) = patient.list("nights")
    assert (night["usable"], night["ambulatory_day"]["status"]) == (False, "high")
    assert entries(clinic)[0]["reasons"] == ["high-by-day"]
    assert interpretation(observation(patient, "ambulatory-day-mean")[0]) == "H"
    table = b"".join(clinic.api.get(f"/api/v1/patients/{patient.id}/nights.csv").streaming_content)
    (row,) = csv.DictReader(table.decode("utf-8-sig").splitlines())
    assert [row[f"ambulatory_day_{name}"] for name in ("status", "systolic", "diastolic")] == [
        "high",
        "162.0",
        "80.0",
    ]


@pytest.mark.parametrize(("days", "stale"), [(30, False), (31, True)])
def test_an_old_all_clear_is_none(clinic, patient, days, stale):
    study(patient, days, awake=128, asleep=110)
    (entry,), (listed,) = entries(clinic), expect(200, clinic.api.get("/api/v1/assessments/"))["results"]
    assert patient.get("assessment")["stale"] is entry["stale"] is listed["stale"] is stale
    assert entry["standing"] == ("undetermined" if stale else "fine")
    assert conclusion(patient).startswith("Stale result") == stale
    current = [one for one in observation(patient, "dipping-class") if "all usable" in one["code"]["text"]]
    assert interpretation(current[0]) == ("IND" if stale else "N")


def test_recalibration_falls_due_without_a_new_night(clinic, patient, phone):
    sync(phone, [3])
    study(patient, 3, awake=128, asleep=110)  # worn with the sensor, and so a calibration
    assert not patient.get("assessment")["recalibration_due"]
    with later(days=90):
        assert patient.get("assessment")["recalibration_due"]
        assert "recalibration-due" in entries(clinic)[0]["reasons"]


def test_nights_that_keep_failing_are_a_reason_with_their_cause(clinic, patient, phone):
    for count, day in enumerate((5, 4, 3), 1):
        phone.upload(timing_series(bedtime(day)))
        run_workers()
        assert ("unusable-nights" in entries(clinic)[0]["reasons"]) == (count == 3)
    assert entries(clinic)[0]["unusable_nights"] == {"count": 3, "among": 3, "cause": "no cuff reading"}


def test_the_worklist_ranks_by_severity_and_then_by_the_pressure(clinic):
    pressures = [(140, 124), (150, 145), (120, 115), (175, 150)]  # the third is only a non-dipper
    patients = [clinic.add_patient() for _ in pressures]
    for patient, (awake, asleep) in zip(patients, pressures, strict=True):
        study(patient, 10, awake=awake, asleep=asleep)
    ranked = [(entry["patient"]["id"], entry["severity"]) for entry in entries(clinic)]
    expected = [(3, "high"), (1, "high"), (0, "high"), (2, "moderate")]
    assert ranked == [(str(patients[index].id), severity) for index, severity in expected]


def test_a_cleared_finding_opens_no_second_alert_unless_its_all_clear_is_excluded(clinic, patient):
    study(patient, 12, awake=130, asleep=125)
    change_medication(patient, 10)
    study(patient, 8, awake=128, asleep=110)
    change_medication(patient, 9, settling_days=14)
    assert patient.get("assessment")["last_known"]["nocturnal_hypertension"] == "yes"
    assert open_alerts(patient) == set()

    exclusion = f"/api/v1/nights/{patient.list('nights')[-1]['id']}/exclusion/"
    expect(201, clinic.api.post(exclusion, {"reason": "Another patient's file"}, format="json"))
    run_workers()
    assert open_alerts(patient) == {"nocturnal-hypertension", "non-dipper"}


@pytest.mark.parametrize(("changed", "settling_days"), [(15, 42), (1, 0)])
def test_what_was_measured_before_a_change_settled_is_not_silent(
    clinic, patient, phone, changed, settling_days
):
    change_medication(patient, changed, settling_days=settling_days)
    take_readings(phone, [12, 11, 10], 172, 103)
    study(patient, 9, awake=175, asleep=165)
    found = {"home-hypertension", "daytime-hypertension", "nocturnal-hypertension", "non-dipper"}
    assert (patient.get("assessment")["nights_used"], open_alerts(patient)) == (0, found)
    assert "Last found" in Visitor(clinic).read("worklist")


def test_a_study_that_is_imported_late_opens_its_alerts(patient, phone):
    sync(phone, [2])
    study(patient, 20, awake=162, asleep=115)
    assert open_alerts(patient) == {"daytime-hypertension"}


def test_earlier_nights_do_not_hide_a_much_worse_study_from_whoever_acknowledged_them(clinic, patient):
    for day in (12, 10, 8, 6):
        study(patient, day, awake=150, asleep=129)
    for alert in expect(200, clinic.api.get("/api/v1/alerts/"))["results"]:
        acknowledgement = f"/api/v1/alerts/{alert['id']}/acknowledgement/"
        expect(200, clinic.api.post(acknowledgement, {"note": "Seen"}, format="json"))
    study(patient, 3, awake=170, asleep=170)
    new = expect(200, clinic.api.get("/api/v1/alerts/", {"acknowledged": False}))["results"]
    assert {one["kind"]: one["finding"] for one in new}["nocturnal-hypertension"].startswith("170/65")


def test_a_detected_rise_outlasts_a_pause_and_a_failed_night(clinic, patient, phone):
    sync(phone, range(32, 26, -1))
    sync(phone, [26, 25], 150, 90)
    assert "worsened" in entries(clinic)[0]["reasons"]
    phone.upload(timing_series(bedtime(3)))
    run_workers()
    assert "worsened" in entries(clinic)[0]["reasons"]
    assert patient.get("assessment")["change"]["date"] == date_of(26)
