from tests.support.clinics import expect
from tests.support.portal import Visitor

DETAILS = {"external_id": "MRN-1", "name": "Simulated 患者", "timezone": "Asia/Tokyo"}


def patch(clinic, patient, **details):
    return clinic.api.patch(f"/api/v1/patients/{patient.id}/", details, format="json")


def test_adding_leads_to_enrolment_and_the_next_form_offers_the_same_zone(clinic, patient):
    visitor = Visitor(clinic)

    response = visitor.post("add-patient", **DETAILS)

    [added] = expect(200, clinic.api.get("/api/v1/patients/?external_id=MRN-1"))["results"]
    assert added.items() >= DETAILS.items()
    assert response["Location"] == visitor.url("devices", added["id"])
    assert 'value="Asia/Tokyo" selected' in visitor.read("add-patient")


def test_a_taken_id_or_a_bad_value_is_an_error_on_a_form_that_keeps_what_was_typed(clinic, patient):
    visitor = Visitor(clinic)
    visitor.post("add-patient", **DETAILS)
    faults = {
        "already has this ID": {},
        "Null characters": {"external_id": "\0"},
        "valid choice": {"timezone": "x"},
    }

    for page in (["add-patient"], ["edit-patient", patient.id]):
        for message, fault in faults.items():
            text = visitor.post(*page, **DETAILS | fault).text
            assert message in text
            assert DETAILS["name"] in text
    assert not patient.get("assessment")["pending"]


def test_a_clinician_edits_details_and_a_reader_may_not(clinic, patient):
    reader = Visitor(clinic, "read-only")
    for page in (["add-patient"], ["edit-patient", patient.id]):
        assert reader.get(*page).status_code == reader.post(*page, **DETAILS).status_code == 403

    assert Visitor(clinic).post("edit-patient", patient.id, **DETAILS).status_code == 302
    assert expect(200, patch(clinic, patient)).items() >= DETAILS.items()


def test_only_a_new_time_zone_asks_for_an_assessment(clinic, patient):
    assert expect(200, patch(clinic, patient, name="New", timezone="Europe/Berlin"))["name"] == "New"
    assert not patient.get("assessment")["pending"]

    assert expect(200, patch(clinic, patient, timezone="Asia/Tokyo"))["name"] == "New"
    assert patient.get("assessment")["pending"]


def test_a_patch_is_refused_for_a_taken_id_a_bad_zone_or_another_clinic(clinic, other_clinic, patient):
    expect(200, patch(clinic, clinic.add_patient(), external_id="MRN-1"))

    expect(409, patch(clinic, patient, external_id="MRN-1"))
    expect(400, patch(clinic, patient, timezone="Mars"))
    expect(404, patch(other_clinic, patient, name="New"))
