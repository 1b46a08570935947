from base64 import urlsafe_b64decode
from threading import Barrier, Event
from unittest import mock

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import encode_multipart

from server.api import credentials
from server.core.idempotency.models import StoredResponse
from server.core.idempotency.slots import Slot
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import TUS, bearer, expect
from tests.support.keys import client_with_key
from tests.support.samples import ambulatory_study, reading
from tests.support.threads import Callers
from tests.support.work import later
from workers import tasks

PATIENTS = "/api/v1/patients/"
DETAILS = {"external_id": "SIM-1", "name": "Simulated patient", "timezone": "UTC"}
ONCE = {"Idempotency-Key": "once"}
REPLAYED = "Idempotent-Replayed"


def post(client, path, body=None, key="once"):
    return client.post(path, body, format="json", headers={"Idempotency-Key": key})


def new_code(patient, key="once"):
    return post(bearer(patient.clinic.api_key), patient.url("enrolment-codes"), key=key)


def stored(clinic):
    with clinic_scope(clinic.id):
        return list(StoredResponse.objects.order_by("created_at"))


def test_a_repeat_gets_the_first_answer_and_another_request_gets_422(clinic, patient):
    first = post(clinic.api, PATIENTS, DETAILS)
    again = post(clinic.api, PATIENTS, dict(reversed(DETAILS.items())), key='"once"')
    assert (again.status_code, again.content, again["Content-Type"]) == (
        201,
        first.content,
        "application/json",
    )
    assert (first.get(REPLAYED), again[REPLAYED], again["Cache-Control"]) == (None, "true", "no-store")
    expect(422, post(clinic.api, PATIENTS, DETAILS | {"name": "Simulated other"}))
    expect(422, post(clinic.api, patient.url("enrolment-codes"), DETAILS))


def test_each_credential_has_keys_of_its_own(clinic, patient):
    second = post(client_with_key(clinic), patient.url("enrolment-codes"))
    assert expect(201, new_code(patient))["code"] != expect(201, second)["code"]


def test_a_failed_request_leaves_neither_its_key_nor_its_effect(clinic):
    expect(400, post(clinic.api, PATIENTS, {}))
    clinic.api.raise_request_exception = False
    with mock.patch.object(Slot, "write", side_effect=RuntimeError):
        expect(500, post(clinic.api, PATIENTS, DETAILS))
    assert expect(200, clinic.api.get(PATIENTS))["results"] == []
    expect(201, post(clinic.api, PATIENTS, DETAILS))


def test_a_malformed_key_is_refused(clinic):
    for key in ("", '""', "k" * 256, "a\0b", "é"):
        assert "Idempotency-Key" in expect(400, post(clinic.api, PATIENTS, DETAILS, key))["detail"]


def test_a_repeat_during_the_first_request_is_told_to_wait(patient):
    begun, may_end, issue = Event(), Event(), credentials.issue_enrolment_code

    def slowly(**arguments):
        begun.set()
        may_end.wait(30)
        return issue(**arguments)

    with mock.patch.object(credentials, "issue_enrolment_code", slowly), Callers() as callers:
        first = callers.submit(new_code, patient)
        begun.wait(30)
        early = new_code(patient)
        may_end.set()
    assert (early.status_code, early["Retry-After"]) == (409, "1")
    assert expect(201, new_code(patient)) == expect(201, first.result())


def test_repeats_side_by_side_make_one_object(patient):
    start = Barrier(6)

    def repeat(_):
        start.wait(30)
        return new_code(patient).status_code

    with Callers(6) as callers:
        assert set(callers.map(repeat, range(6))) <= {201, 409}
    assert len(patient.list("enrolment-codes")) == 1


def test_an_import_is_known_by_its_content_and_not_its_boundary(patient):
    def send(content, boundary):
        body = encode_multipart(
            boundary, {"file": SimpleUploadedFile("cuff.csv", content), "kind": "ambulatory"}
        )
        content_type = f"multipart/form-data; boundary={boundary}"
        return patient.clinic.api.post(
            patient.url("cuff-imports"), body, content_type=content_type, headers=ONCE
        )

    first = expect(201, send(ambulatory_study(), "first"))
    assert first["added"] == 48
    assert expect(201, send(ambulatory_study(), "second")) == first
    expect(422, send(ambulatory_study(asleep=120), "first"))


def test_a_phone_repeats_readings_and_the_creation_of_an_upload(patient, phone):
    def create_upload(size):
        headers = TUS | {
            "Idempotency-Key": "night",
            "Upload-Length": size,
            "Upload-Metadata": "filename YS5jc3Y=",
        }
        return phone.api.post("/mobile/v1/uploads/", headers=headers)

    for _ in range(2):
        expect(201, post(phone.api, "/mobile/v1/cuff-readings/", {"readings": [reading()]}))
    first, again = create_upload("10"), create_upload("10")
    assert (again.status_code, again["Location"]) == (201, first["Location"])
    expect(422, create_upload("11"))
    assert len(patient.list("recordings")) == 1
    assert [row.patient_id for row in stored(patient.clinic)] == [patient.id] * 2


def test_a_stored_response_is_unreadable_and_names_its_patient(clinic, patient):
    code = expect(201, new_code(patient))["code"]
    created = expect(201, post(clinic.api, PATIENTS, DETAILS, "patient"))
    key = expect(201, post(clinic.api, "/api/v1/api-keys/", {"name": "Import"}, "key"))["key"]
    rows = stored(clinic)
    assert [str(row.patient_id) for row in rows] == [str(patient.id), created["id"], "None"]
    for row, secret in zip(rows, (code, created["name"], key), strict=True):
        assert secret.encode() not in bytes(row.sealed) + urlsafe_b64decode(row.sealed)
        assert b"status" not in bytes(row.sealed) + urlsafe_b64decode(row.sealed)


def test_a_key_is_free_again_after_a_day(patient):
    first = expect(201, new_code(patient))
    with later(hours=23):
        assert expect(201, new_code(patient)) == first
    with later(hours=24):
        assert expect(201, new_code(patient)) != first


def test_the_clean_up_deletes_the_expired_responses_of_every_clinic(patient, other_clinic):
    with later(hours=-25):
        expect(201, new_code(patient, "old"))
        expect(201, new_code(other_clinic.add_patient(), "old"))
    expect(201, new_code(patient))
    tasks.clear_expired()
    assert stored(other_clinic) == []
    assert len(stored(patient.clinic)) == 1
    assert REPLAYED in new_code(patient)
