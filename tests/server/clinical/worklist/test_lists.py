"""Who is on the worklist, and who asks for attention there."""

from datetime import timedelta
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from server.access.accounts.models import Membership
from server.access.credentials.models import Device
from server.clinical.alerts.models import Alert
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.worklist import add, assessed, entries, names, unassessed


def change(clinic, patient, **columns):
    with clinic_scope(clinic.id):
        Patient.objects.filter(id=patient.id).update(**columns)


def put_off(patient, kind, days=7):
    until = timezone.localdate(timezone=ZoneInfo(patient.timezone)) + timedelta(days=days)
    add(Alert, patient, kind=kind, put_off_until=until)


def test_a_paused_patient_raises_no_reminder_to_sync_and_keeps_their_findings(clinic):
    patient = assessed(clinic, "Simulated", "riser")
    add(Device, patient, days_old=5)
    assert entries(clinic)[0]["reasons"] == ["riser-or-non-dipper", "no-sync"]

    change(clinic, patient, status="paused")

    assert entries(clinic)[0]["reasons"] == ["riser-or-non-dipper"]


def test_a_discharged_patient_is_found_and_is_listed_only_while_an_urgent_alert_is_open(clinic, patient):
    phone, visitor = patient.enrol(), Visitor(clinic)
    add(Alert, Patient(id=patient.id, clinic_id=clinic.id), kind="riser")
    change(clinic, patient, status="discharged")
    assert entries(clinic) == []
    assert names(entries(clinic, status="discharged")) == ["Simulated patient"]
    searched = visitor.client.get(visitor.post("worklist", text="simul")["Location"])
    assert "1 discharged patient matches" in searched.text

    expect(201, phone.post_readings({"time": timezone.now().isoformat(), "systolic": 210, "diastolic": 120}))

    assert entries(clinic)[0]["reasons"][0] == "urgent-reading"
    [urgent] = expect(200, clinic.api.get("/api/v1/alerts/?severity=urgent"))["results"]
    closed = clinic.api.post(
        f"/api/v1/alerts/{urgent['id']}/closure/", {"note": "Told the GP"}, format="json"
    )
    assert closed.status_code < 300
    assert entries(clinic) == []
    change(clinic, patient, status="active")
    assert entries(clinic)[0]["reasons"] == ["riser-or-non-dipper"]


def test_my_patients_are_those_for_whom_i_am_responsible(clinic):
    visitor = Visitor(clinic)
    with clinic_scope(clinic.id):
        member = Membership.objects.get(user=visitor.user)
    change(clinic, unassessed(clinic, "Simulated mine"), responsible=member)
    unassessed(clinic, "Simulated other")

    assert names(entries(clinic, responsible=member.id)) == ["Simulated mine"]
    page = visitor.read("worklist", mine=1)
    assert "Simulated mine" in page
    assert "Simulated other" not in page


@pytest.mark.parametrize("zone", ["Pacific/Kiritimati", "Etc/GMT+12"])
def test_an_alert_is_put_off_until_its_day_on_the_patients_calendar_and_is_never_fine(clinic, zone):
    for name, days in (("due", 0), ("tomorrow", 1), ("later", 30)):
        patient = assessed(clinic, name, hypertension="yes", study_found_more=True)
        patient.timezone = zone
        change(clinic, patient, timezone=zone)
        put_off(patient, "nocturnal-hypertension", days)

    shown = [(one["standing"], one["new_alert"], bool(one["put_off_until"])) for one in entries(clinic)]

    assert names(entries(clinic)) == ["due", "later", "tomorrow"]
    assert shown == [("attention", True, False), ("put-off", False, True), ("put-off", False, True)]
    assert "Nocturnal hypertension: put off until" in Visitor(clinic).read("worklist")


def test_putting_off_hides_no_other_finding_and_no_worse_one(clinic):
    put_off(assessed(clinic, "other", hypertension="yes", high_at_home=True), "nocturnal-hypertension")
    put_off(assessed(clinic, "worse", "riser"), "non-dipper")
    put_off(assessed(clinic, "urgent"), "very-high-pressure")

    assert {one["patient"]["name"]: one["reasons"] for one in entries(clinic)} == {
        "other": ["high-at-home"],
        "worse": ["riser-or-non-dipper"],
        "urgent": ["urgent-reading"],
    }


def test_an_extreme_dipper_is_flagged_once(clinic):
    assessed(clinic, "Simulated", "extreme-dipper")

    assert [(one["standing"], one["reasons"]) for one in entries(clinic)] == [
        ("attention", ["extreme-dipper"])
    ]
    assert Visitor(clinic).read("worklist").count("</i>Extreme dipper") == 1


def test_any_apostrophe_finds_any_other(clinic):
    spellings = [f"O{mark}Simulated" for mark in "'\u2019\u00b4"]
    for name in spellings:
        unassessed(clinic, name)

    for text in spellings:
        found = expect(200, clinic.api.post("/api/v1/worklist/search/", {"text": text}, format="json"))
        assert len(found["results"]) == 3
