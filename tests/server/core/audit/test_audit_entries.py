from uuid import UUID, uuid4

import pytest
from django.db import OperationalError, connection

from tests.support.audit import entries, newest
from tests.support.clinics import TUS, enrol, expect, recording_id
from tests.support.keys import client_with_key
from tests.support.portal import Visitor
from tests.support.work import run_workers


def broken_log():
    def fail(execute, sql, *rest):
        if sql.startswith('INSERT INTO "audit_entry"'):
            raise OperationalError("disk full")
        return execute(sql, *rest)

    return connection.execute_wrapper(fail)


def test_an_entry_says_who_did_what_from_where(clinic, patient, settings):
    visitor, forwarded = Visitor(clinic), {"X-Forwarded-For": "198.51.100.9, 192.0.2.7"}
    visitor.client.get(visitor.url("patient", patient.id), headers=forwarded)
    assert newest(clinic).address == "127.0.0.1"
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    page = visitor.client.get(visitor.url("patient", patient.id), headers=forwarded)
    (entry,) = expect(200, clinic.api.get("/api/v1/audit/?limit=1"))["results"]
    assert entry == {
        "id": entry["id"],
        "time": entry["time"],
        "actor": {
            "kind": "member",
            "id": str(visitor.user.id),
            "label": f"Test clinician ({visitor.user.email})",
        },
        "interface": "portal",
        "access": "read",
        "action": "GET /clinics/{clinic_id}/patients/{patient_id}/",
        "object_id": str(patient.id),
        "patients": [str(patient.id)],
        "all_patients": False,
        "status": 200,
        "address": "192.0.2.7",
        "request_id": page["X-Request-ID"],
        "summary": f"Test clinician ({visitor.user.email}) opened the record of patient {patient.id}.",
        "changes": [],
        "listed": False,
    }


def test_no_entry_holds_what_a_caller_typed_or_a_phones_own_address(clinic, patient, phone):
    expect(200, clinic.api.post("/api/v1/worklist/search/", {"text": "Simulated"}, format="json"))
    assert (newest(clinic).access, newest(clinic).patient_ids) == ("read", [patient.id])
    clinic.api.get("/fhir/Patient?name=Simulated")
    client_with_key(clinic, scopes=["write"]).get("/fhir/Patient/Simulated")
    clinic.api.generic("SIMULATED", patient.url("nights"), headers={"Transfer-Encoding": "chunked"})
    phone.api.get("/mobile/v1/status/", headers={"X-Request-ID": "Simulated"})
    assert newest(clinic).address == "127.0.0.0"
    assert "simulated" not in str([vars(entry) for entry in entries(clinic)]).lower()


@pytest.mark.parametrize("url", ["/api/v1/patients/?limit=2", "/fhir/Patient?_count=2"])
def test_a_page_names_the_patients_on_it_and_no_others(clinic, url):
    ids = [clinic.add_patient().id for _ in range(4)]
    page = clinic.api.get(url).content.decode()
    assert set(newest(clinic).patient_ids) == {id for id in ids if str(id) in page} != set()


def test_a_count_and_a_download_name_the_patient_asked_for(clinic, patient):
    form = f"patient=Patient/{patient.id}&_summary=count"
    clinic.api.post("/fhir/Observation/_search", form, content_type="application/x-www-form-urlencoded")
    assert newest(clinic).patient_ids == [patient.id]
    clinic.api.get("/api/v1/nights.csv", {"patient": patient.id})
    assert (newest(clinic).patient_ids, newest(clinic).all_patients) == ([patient.id], False)


def test_a_file_of_the_whole_clinic_covers_everyone_whomever_its_query_names(clinic, patient):
    export = clinic.api.get("/fhir/$export?_type=Patient", headers={"Prefer": "respond-async"})
    run_workers()
    (file,) = expect(200, clinic.api.get(export["Content-Location"]))["output"]
    assert clinic.api.get(file["url"], {"patient": patient.id}).getvalue()
    assert (newest(clinic).status, newest(clinic).all_patients) == (200, True)


def test_conditional_and_repeated_requests_leave_one_entry_each(clinic):
    details, once = {"external_id": "1", "timezone": "UTC"}, {"Idempotency-Key": "once"}
    for _ in range(2):
        id = expect(201, clinic.api.post("/api/v1/patients/", details, format="json", headers=once))["id"]
    url = f"/api/v1/patients/{id}/"
    etag = clinic.api.get(url)["ETag"]
    clinic.api.get(url, headers={"If-None-Match": etag})
    for _ in range(2):
        clinic.api.patch(url, {"name": "Simulated"}, format="json", headers={"If-Match": etag})
    made = entries(clinic, interface="rest")
    assert [entry.status for entry in made] == [201, 201, 200, 304, 200, 412]
    assert all(entry.patient_ids == [UUID(id)] for entry in made)


def test_an_upload_is_logged_when_it_begins_finishes_or_is_ended(clinic, patient, phone):
    finished = phone.upload(b"123456", chunk_bytes=2)
    location = phone.create_upload(5)["Location"]
    expect(204, phone.api.delete(location, headers=TUS))
    made = entries(clinic, interface="mobile")
    assert [(entry.action.split()[0], entry.status, entry.object_id) for entry in made] == [
        ("POST", 201, phone.id),
        ("POST", 201, finished),
        ("PATCH", 204, finished),
        ("POST", 201, recording_id(location)),
        ("DELETE", 204, recording_id(location)),
    ]
    assert all(entry.patient_ids == [patient.id] for entry in made)


def test_refusals_are_logged_and_name_nothing_of_another_clinic(clinic, other_clinic, patient):
    assert client_with_key(clinic, scopes=["write"]).get(patient.url("nights")).status_code == 403
    assert Visitor(clinic, "read-only").post("devices", patient.id).status_code == 403
    assert Visitor(clinic).get("night", patient.id, uuid4()).status_code == 404
    assert [(entry.status, entry.patient_ids) for entry in entries(clinic)[-3:]] == [
        (status, [patient.id]) for status in (403, 403, 404)
    ]
    assert other_clinic.api.get(patient.url("nights")).status_code == 404
    entry = newest(other_clinic)
    assert (entry.status, entry.patient_ids, entry.object_id) == (404, [], "")


def test_without_its_entry_nothing_is_given_out_or_changed(clinic, patient, phone):
    url, visitor = f"/api/v1/patients/{patient.id}/", Visitor(clinic)
    visitor.client.raise_request_exception = False
    code, location = patient.new_code()["code"], phone.create_upload(2)["Location"]
    with broken_log():
        responses = [
            clinic.api.get(url),
            clinic.api.get("/api/v1/nights.csv"),
            clinic.api.patch(url, {"name": "Changed"}, format="json"),
            visitor.get("patient", patient.id),
            visitor.post("devices", patient.id),
            enrol(code),
            phone.create_upload(2),
            phone.patch(location, 0, b"12"),
        ]
    assert [response.status_code for response in responses] == [503] * len(responses)
    assert expect(200, clinic.api.get(url))["name"] == "Simulated patient"
    assert [recording["received"] for recording in patient.list("recordings")] == [0]
    expect(201, enrol(code))
