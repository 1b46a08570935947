"""A cuff that measures in sleep, from the phone's batch to every output."""

import csv
import io
from datetime import timedelta

import pytest

from tests.server.clinical.results.test_exclusions import exclude
from tests.support.clinics import expect
from tests.support.fhir import codes, search, valid
from tests.support.pdf import pages
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, reading, readings_around, sync_night
from tests.support.work import at, run_workers
from tests.support.worklist import entries

EVENINGS = [BEDTIME + timedelta(days=day) for day in range(3)]


@pytest.fixture(autouse=True)
def _the_third_morning():
    with at(EVENINGS[-1] + timedelta(hours=10)):
        yield


def in_sleep(evenings, systolic, diastolic=70, **more):
    times = (start + timedelta(hours=hour) for start in evenings for hour in (3.5, 4.5, 5.5))
    return [reading(time, systolic, diastolic, **more) for time in times]


def waking(evenings):
    return [one for start in evenings for one in readings_around(start)]


def test_two_nights_of_a_cuff_alone_give_a_status_an_alert_and_measured_outputs(clinic, patient, phone):
    expect(201, phone.post_readings(*waking(EVENINGS), *in_sleep(EVENINGS[1:], 144, 88, asleep=True)))
    run_workers()
    nights, assessment, (entry,) = patient.list("nights"), patient.get("assessment"), entries(clinic)
    assert [(night["source"], night["night_cuff_readings"]) for night in nights] == [("night-cuff", 3)] * 2
    assert (assessment["dipping"]["status"], assessment["home"]["readings"]) == ("riser", 12)
    assert sorted(assessment["open_alerts"]) == ["nocturnal-hypertension", "riser"]
    assert entry["measured"] is True
    assert expect(200, phone.api.get("/mobile/v1/status/"))["last_night"]["state"] == "usable"

    table = clinic.api.get(patient.url("nights.csv").rstrip("/")).getvalue().decode("utf-8-sig")
    assert {(row["basis"], row["asleep_systolic"]) for row in csv.DictReader(io.StringIO(table))} == {
        ("measured", "144.0")
    }
    found = [valid(one) for one in search(clinic, "Observation?code=dip&method=night-cuff-mean")]
    assert sorted(len(one["derivedFrom"]) for one in found) == [2, 7, 7]
    assert all("night-cuff-mean" in codes(one["method"]) for one in found)
    assert search(clinic, "Observation?method=cuffless-estimate") == []

    visitor = Visitor(clinic)
    page, night_page = visitor.read("patient", patient.id), visitor.read("night", patient.id, nights[0]["id"])
    report = " ".join(" ".join(pages(visitor.get("report", patient.id).content)).split())
    assert "3 readings in sleep" in page
    assert "Night cuff, night of" in night_page
    assert "Nights with a night cuff, measured" in report
    for shown in (page, night_page):
        assert "\N{ALMOST EQUAL TO}" not in shown.split("<footer")[0]


def test_readings_that_the_sensor_finds_asleep_leave_every_home_mean(clinic, patient, phone):
    for day in range(3):
        sync_night(phone, day, systolic=136)
    expect(201, phone.post_readings(*in_sleep(EVENINGS, 120)))
    run_workers()
    for period in ({}, {"from": "2026-03-01"}):
        assessment = patient.get("assessment", **period)
        assert [assessment["home"][key] for key in ("status", "systolic", "readings")] == ["high", 136, 12]
        assert assessment["nights_by_source"] == {"wearable": 3, "ambulatory": 0, "night-cuff": 0}
    assert Visitor(clinic).read("readings", patient.id).count("Asleep") == 9
    (pooled,) = search(clinic, "Observation?code=dip&category=assessment&method=cuffless-estimate")
    worn = [night["id"] for night in patient.list("nights") if night["source"] == "wearable"]
    assert [one["reference"].split("/")[1][:36] for one in pooled["derivedFrom"]] == worn

    for night in patient.list("nights"):
        if night["source"] == "night-cuff":
            expect(201, exclude(clinic, night))
    run_workers()
    assessment = patient.get("assessment", **{"from": "2026-03-01"})
    assert (assessment["night_cuff_readings"], assessment["home"]["readings"]) == (None, 12)


def test_high_readings_in_sleep_with_no_waking_ones_open_an_alert_and_show_no_dip(clinic, patient, phone):
    expect(201, phone.post_readings(*in_sleep(EVENINGS, 165, 100, asleep=True, irregular_heartbeat=True)))
    run_workers()
    assessment, visitor = patient.get("assessment"), Visitor(clinic)
    assert (assessment["open_alerts"], assessment["dip_percent"]) == (["nocturnal-hypertension"], None)
    texts = [
        visitor.read("patient", patient.id),
        visitor.read("night", patient.id, patient.list("nights")[0]["id"]),
        visitor.read("worklist"),
        " ".join(pages(visitor.get("report", patient.id).content)),
    ]
    assert all(
        "165/100" in text and "183" not in text.split() and "poor tracking:" not in text.lower()
        for text in texts
    )
    assert all("dataAbsentReason" in valid(one) for one in search(clinic, "Observation?code=dip"))
    assert "irregular heartbeat" in search(clinic, "Observation?code=85354-9")[0]["note"][1]["text"]


def test_an_export_sent_again_with_its_marks_completes_the_readings(patient, phone):
    expect(201, phone.post_readings(*waking(EVENINGS), *in_sleep(EVENINGS, 104)))
    run_workers()
    assert patient.list("nights") == []
    rows = [f"{one['time']},104,70,1" for one in in_sleep(EVENINGS, 104)]
    expect(200, patient.import_cuff("\n".join(["time,systolic,diastolic,asleep", *rows]).encode()))
    run_workers()
    assert len(patient.list("nights")) == 3


def test_a_wrong_mark_can_be_corrected_and_stays_in_the_history(clinic, patient, phone):
    expect(201, phone.post_readings(reading(BEDTIME, asleep=True)))
    (stored,) = patient.list("cuff-readings")
    corrected = expect(
        200, clinic.api.patch(f"/api/v1/cuff-readings/{stored['id']}/", {"asleep": False}, format="json")
    )
    run_workers()
    assert (corrected["asleep"], corrected["history"][0]["asleep"]) == (False, True)
    assert (patient.list("nights"), patient.get("assessment")["home"]["readings"]) == ([], 1)
