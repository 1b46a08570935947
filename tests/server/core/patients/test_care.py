"""A patient's details, status and own targets, as each output shows them."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone

from tests.support import pdf
from tests.support.clinics import expect
from tests.support.portal import Visitor, add_member
from tests.support.work import run_workers

DETAILS = {
    "birth_date": "1958-03-23",
    "sex": "female",
    "status": "paused",
    "phone": "+49 30 0000",
    "email": "simulated@patient.example",
    "address": "1 Simulated Road",
    "conditions": "CKD <3>",
    "medication": "Ramipril 5 mg",
}


def patch(patient, **details):
    return patient.clinic.api.patch(f"/api/v1/patients/{patient.id}/", details, format="json")


def member_id(clinic, user):
    members = expect(200, clinic.api.get("/api/v1/members/"))["results"]
    return next(member["id"] for member in members if member["email"] == user.email)


def test_details_reach_the_page_and_fhir_and_outlive_the_responsible_member(clinic, patient):
    responsible = member_id(clinic, add_member(clinic))

    assert expect(200, patch(patient, **DETAILS, responsible=responsible)).items() >= DETAILS.items()

    page = Visitor(clinic).read("patient", patient.id)
    for shown in ("Paused", "Female", "born 23 Mar 1958", "CKD &lt;3&gt;", "Ramipril", "+49 30 0000"):
        assert shown in page
    resource = expect(200, clinic.api.get(f"/fhir/Patient/{patient.id}"))
    assert (resource["gender"], resource["birthDate"], resource["active"]) == ("female", "1958-03-23", True)
    assert resource["generalPractitioner"] == [{"display": "Test clinician"}]
    assert [one["system"] for one in resource["telecom"]] == ["phone", "email"]
    assert "responsible for 1 patient." in Visitor(clinic, "administrator").read("remove-member", responsible)
    since = {"updated_since": timezone.now().isoformat()}
    expect(204, clinic.api.delete(f"/api/v1/members/{responsible}/"))
    assert len(expect(200, clinic.api.get("/api/v1/patients/", since))["results"]) == 1
    assert expect(200, patch(patient)).items() >= (DETAILS | {"responsible": None}).items()


def test_a_bad_detail_is_refused_by_its_name(clinic, other_clinic, patient):
    faults = [
        {"birth_date": "2200-01-01"},
        {"birth_date": "1858-01-01"},
        {"sex": "F"},
        {"email": "nowhere"},
        {"status": "gone"},
        {"targets": {"night_systolic": 13}},
        {"targets": {"night": 130}},
        {"targets": [130]},
        {"responsible": "nobody"},
        {"responsible": member_id(clinic, add_member(clinic, "read-only"))},
        {"responsible": member_id(other_clinic, add_member(other_clinic))},
    ]
    for fault in faults:
        assert next(iter(fault)) in str(expect(400, patch(patient, **fault)))


def test_an_id_that_differs_only_in_case_is_taken_but_its_holder_may_respell_it(clinic, patient):
    expect(200, patch(patient, external_id="W-1"))
    twin = {"external_id": "w-1", "timezone": "UTC"}

    assert "case" in expect(409, clinic.api.post("/api/v1/patients/", twin, format="json"))["detail"]
    expect(409, patch(clinic.add_patient(), **twin))
    expect(200, patch(patient, **twin))


def test_an_old_form_changes_only_what_was_edited(clinic, patient):
    visitor = Visitor(clinic)
    page = visitor.read("edit-patient", patient.id)
    shown = dict(re.findall(r'name="initial-(\w+)" value="([^"]*)"', page))
    form = shown | {f"initial-{name}": value for name, value in shown.items()}
    expect(200, patch(patient, **DETAILS, targets={"day_systolic": 150}))

    assert visitor.post("edit-patient", patient.id, **form | {"night_systolic": 130}).status_code == 302

    stored = expect(200, patch(patient))
    assert stored.items() >= DETAILS.items()
    assert (stored["targets"]["day_systolic"], stored["targets"]["night_systolic"]) == (150, 130)


@pytest.fixture
def high(patient):
    """140/80 by day and 124/66 asleep: high on both counts by the guideline."""
    start = timezone.now().replace(hour=8, minute=0, second=0, microsecond=0) - timedelta(days=5)
    study = [
        f"{start + timedelta(minutes=30 * step)},{'124,66,1' if 30 <= step < 46 else '140,80,0'}"
        for step in range(48)
    ]
    home = [f"{start + timedelta(days=day, hours=hour)},140,80" for day in (2, 3, 4) for hour in range(4)]
    expect(
        201, patient.import_cuff("\n".join(["time,systolic,diastolic,asleep", *study]).encode(), "ambulatory")
    )
    expect(201, patient.import_cuff("\n".join(["time,systolic,diastolic", *home]).encode()))
    run_workers()
    return patient


def findings(patient):
    found = patient.get("assessment")
    return found["nocturnal_hypertension"]["status"], found["home"]["status"], found["open_alerts"]


def test_own_targets_decide_statuses_and_alerts_and_every_output_says_so(clinic, high):
    before, targets = findings(high), {"night_systolic": 135, "day_systolic": 150}
    assert before[:2] == ("yes", "high")

    expect(200, patch(high, targets=targets))
    run_workers()

    assert findings(high) == ("no", "normal", [])
    [night] = high.list("nights")
    assert (
        night["inputs"]["targets"] == high.get("assessment")["targets"] == expect(200, patch(high))["targets"]
    )
    visitor = Visitor(clinic)
    for text, limits in (
        (visitor.read("patient", high.id), ("135/70", "150/85", "Asleep limit 135")),
        (visitor.read("night", high.id, night["id"]), ()),
        (visitor.read("worklist"), ()),
        (clinic.api.get("/fhir/Observation", {"patient": high.id}).text, ("135/70", "150/85")),
        (clinic.api.get("/fhir/DiagnosticReport", {"patient": high.id}).text, ("asleep 135",)),
        (
            " ".join(pdf.pages(clinic.api.get(f"/api/v1/patients/{high.id}/report.pdf").getvalue())),
            ("135/70", "150/85"),
        ),
    ):
        assert all(words in " ".join(text.split()) for words in ("own targets", *limits))
    assert b"systolic asleep 135" in clinic.api.get(f"/api/v1/patients/{high.id}/nights.csv").getvalue()
    assert b"systolic asleep 135" in clinic.api.get("/api/v1/census/patients.csv").getvalue()

    expect(200, patch(high, targets={"night_systolic": None, "day_systolic": 125}))
    run_workers()

    assert findings(high) == before
    [at_home] = expect(200, clinic.api.get("/api/v1/alerts/?open=true&kind=home-hypertension"))["results"]
    assert "own target of 125/85" in at_home["finding"]
