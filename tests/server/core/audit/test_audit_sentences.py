import re

import pytest
from django.utils.html import strip_tags

from server.core.audit.models import AuditEntry
from server.core.audit.phrases import in_the_past, phrase
from server.core.tenancy.scope import clinic_scope
from tests.support.audit import entries, newest
from tests.support.clinics import expect
from tests.support.erasure import erase
from tests.support.portal import Visitor
from tests.support.routes import IN_A_CLINIC, WITH_TOKEN


def found(clinic, **query):
    return expect(200, clinic.api.get("/api/v1/audit/", query))["results"]


def summaries(clinic, **query):
    return [re.sub(r" \(\S+\)", "", entry["summary"]) for entry in found(clinic, **query)]


def test_every_route_has_a_phrase_in_words():
    for route, method in (*IN_A_CLINIC, *WITH_TOKEN):
        action = f"{method.upper()} /" + re.sub(r"<\w+:(\w+)>", r"{\1}", route)
        assert re.fullmatch(r"[a-zA-Z ]+", in_the_past(phrase(action)).replace("{subject}", "")), action


@pytest.mark.parametrize(
    ("action", "words"),
    [
        ("DELETE /api/v1/calibration-requests/{request_id}/", "cancelled a calibration request of"),
        ("PATCH /api/v1/recordings/{recording_id}/", "relabelled a recording of"),
        ("POST /api/v1/patients/{patient_id}/home-visits/", "added a home visit for"),
        ("POST /clinics/{clinic_id}/patients/{patient_id}/visits/{id}/cancel/", "cancelled a visit of"),
        ("GET /api/v1/visits/{id}/letter.pdf", "downloaded the letter of a visit of"),
        ("abandon upload", "abandoned an upload for"),
    ],
)
def test_a_new_route_is_worded_by_rule(action, words):
    assert in_the_past(phrase(action)) == words


def test_lists_are_told_from_openings_also_among_earlier_entries(clinic, patient):
    visitor, administrator = Visitor(clinic), Visitor(clinic, "administrator")
    with clinic_scope(clinic.id):
        for action in ("GET /clinics/{clinic_id}/", "GET /api/v1/patients/{patient_id}/nights/"):
            AuditEntry.objects.create(
                clinic_id=clinic.id,
                actor_label="Earlier",
                interface="rest",
                access="read",
                action=action,
                patient_ids=[patient.id],
                all_patients=False,
            )
    visitor.read("patient", patient.id)
    visitor.read("worklist")
    clinic.api.get("/api/v1/patients/")
    clinic.api.get("/fhir/Observation", {"patient": patient.id})
    assert summaries(clinic, patient=patient.id, access="read", listed="false") == [
        f"First key viewed the observations of patient {patient.id}.",
        f"Test clinician opened the record of patient {patient.id}.",
        f"Earlier viewed the nights of patient {patient.id}.",
    ]
    assert summaries(clinic, patient=patient.id, listed="true")[-1] == "Earlier viewed the worklist."
    page = strip_tags(administrator.read("audit", patient=patient.id))
    assert ("opened the record of Simulated patient." in page, "the worklist" in page) == (True, False)
    assert "viewed the worklist" in administrator.read("audit", patient=patient.id, lists="on")


def test_settings_and_roles_show_before_and_after_and_a_removed_member_is_still_found(clinic):
    administrator, leaver = Visitor(clinic, "administrator"), Visitor(clinic)
    leaver.read("worklist")
    member = expect(200, clinic.api.get("/api/v1/members/"))["results"][1]["id"]
    administrator.post("member-role", member, role="read-only")
    administrator.post("remove-member", member)
    administrator.post("members", email="new@clinic.example", role="clinician")
    changes = {"stale_after_days": 20, "urgent_limits": {"high_pulse": 140}}
    clinic.api.patch("/api/v1/clinic/", changes, format="json")
    assert summaries(clinic, access="change", limit=4) == [
        "First key changed the settings: days until a status is stale from 30 to 20; "
        "urgent limit for high pulse set to 140.",
        "Test administrator invited new@clinic.example: role set to “clinician”.",
        "Test administrator removed the member Test clinician.",
        "Test administrator changed the role of Test clinician: role from “clinician” to “read-only”.",
    ]
    assert found(clinic, access="change")[0]["changes"][0] == {
        "name": "stale_after_days",
        "old": 30,
        "new": 20,
    }
    option = f'value="{leaver.user.id}">Test clinician ({leaver.user.email}), former member'
    assert option in administrator.read("audit")


def test_a_page_that_asks_to_confirm_is_no_change(clinic):
    Visitor(clinic, "administrator").post("settings", name="Ours", guideline="aha-acc-2025")
    assert newest(clinic).access == "read"
    assert summaries(clinic)[0].endswith("sent the form to change the settings, and nothing changed.")


def test_an_erasure_is_found_from_its_entry_and_no_entry_holds_the_patients_data(clinic, patient):
    administrator = Visitor(clinic, "administrator")
    administrator.post("limits", patient.id, high_systolic=167)
    administrator.post("record-change", patient.id, date="2026-03-05", description="Ramipril")
    erase(patient)
    assert [entry.details for entry in entries(clinic) if entry.details] == []
    assert summaries(clinic, access="change")[0] == f"First key erased patient {patient.id}."
    assert f'href="{administrator.url("erasure", patient.id)}"' in administrator.read("audit")


def test_the_search_takes_a_name_or_an_id_in_any_case(clinic):
    administrator, ids = Visitor(clinic, "administrator"), {}
    for external_id, name in (("W-1", "Simulated Zoë"), ("W-10", "Simulated Zoë Two")):
        details = {"external_id": external_id, "name": name, "timezone": "UTC"}
        ids[external_id] = expect(201, clinic.api.post("/api/v1/patients/", details, format="json"))["id"]
    for typed, whose in (("w-1", "W-1"), ("simulated zoe", "W-1"), ("two ZOE", "W-10")):
        assert administrator.post("audit", patient=typed).url.endswith(ids[whose])
    assert "Several patients match" in administrator.post("audit", patient="zoe").text
    assert "No patient has" in administrator.post("audit", patient="%'").text
