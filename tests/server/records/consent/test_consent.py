import time

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.records.consent.services import record_by_clinic
from server.records.recordings import store, uploads
from tests.support.clinics import enrol, expect
from tests.support.objects import stored_files
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, ambulatory_study, reading, sync_night
from tests.support.threads import Callers
from tests.support.work import later, run_workers
from tests.support.worklist import entries


def by_clinic(patient, status, **more):
    return patient.clinic.api.post(patient.url("consent"), {"status": status, **more}, format="json")


def by_phone(phone, status):
    return phone.api.post("/mobile/v1/consent/", {"status": status}, format="json")


def cuff_file():
    return SimpleUploadedFile("cuff.csv", ambulatory_study())


def test_consent_is_a_history_that_a_repeat_does_not_lengthen(patient, phone):
    assert patient.get("consent") == {"status": "not-recorded", "since": None, "history": []}
    expect(201, by_clinic(patient, "given", note="Form 2"))
    expect(200, by_clinic(patient, "given", note="Form 2"))
    expect(201, by_phone(phone, "withdrawn"))
    for bad in ({"status": "not-recorded"}, {"note": "a\0"}, {"note": "a" * 501}):
        expect(400, by_clinic(patient, **{"status": "given", **bad}))

    consent = patient.get("consent")
    newest, oldest = consent["history"]
    assert (consent["status"], consent["since"]) == ("withdrawn", newest["created_at"])
    assert (newest["source"], oldest["source"], oldest["note"]) == ("patient", "clinic", "Form 2")
    assert oldest["recorded_by"].startswith("API key")


def test_a_phone_can_undo_its_own_withdrawal_but_not_the_clinics(patient, phone):
    expect(201, by_phone(phone, "withdrawn"))
    expect(201, by_phone(phone, "given"))
    expect(201, by_clinic(patient, "withdrawn"))
    assert not expect(200, by_phone(phone, "withdrawn"))["may_give"]
    assert "only the clinic" in expect(409, by_phone(phone, "given"))["detail"]
    assert expect(200, phone.api.get("/mobile/v1/status/"))["consent"]["status"] == "withdrawn"


def test_every_way_in_is_closed_until_consent_returns(clinic, patient, phone):
    code, upload = patient.new_code()["code"], phone.create_upload(10)["Location"]
    expect(201, phone.post_readings(reading()))
    stored = f"/mobile/v1/cuff-readings/{patient.list('cuff-readings')[0]['id']}/"
    entry = {"date": "2026-03-04", "quality": 7}
    ways_in = [
        lambda: phone.create_upload(10),
        lambda: phone.patch(upload, 0, b"12345"),
        lambda: phone.post_readings(reading(BEDTIME.replace(hour=12))),
        lambda: phone.api.patch(stored, {"pulse": 60}, format="json"),
        lambda: phone.api.post("/mobile/v1/cuff-imports/", {"file": cuff_file()}, format="multipart"),
        lambda: patient.import_cuff(ambulatory_study(), "ambulatory"),
        lambda: phone.api.put("/mobile/v1/diary/2026-03-03/", {"quality": 7}, format="json"),
        lambda: phone.api.post("/mobile/v1/diary/", {"entries": [entry]}, format="json"),
        lambda: clinic.api.post(patient.url("enrolment-codes")),
        lambda: enrol(code),
    ]
    by_clinic(patient, "withdrawn")
    assert {expect(403, way())["code"] for way in ways_in} == {"consent-withdrawn"}
    assert phone.head(upload).status_code == 403
    expect(204, phone.api.delete(stored))
    expect(201, clinic.add_patient().enrol().post_readings(reading()))

    by_clinic(patient, "given")
    assert {way().status_code for way in ways_in} == {200, 201, 204}


def test_what_was_acknowledged_before_is_processed(patient, phone):
    recording = sync_night(phone)
    by_phone(phone, "withdrawn")
    run_workers()
    assert [night["usable"] for night in patient.list("nights")] == [True]
    assert phone.head(f"/mobile/v1/uploads/{recording}/").status_code == 200


def test_a_request_in_flight_keeps_only_what_came_before(patient, phone, monkeypatch, tmp_path):
    upload, put = phone.create_upload(2**22)["Location"], store.put

    def put_and_withdraw_at_the_second(*arguments):
        if stored_files(tmp_path):
            with Callers() as other:
                expect(201, other.submit(by_clinic, patient, "withdrawn").result())
        return put(*arguments)

    monkeypatch.setattr(uploads, "PART_BYTES", 1)
    monkeypatch.setattr(store, "put", put_and_withdraw_at_the_second)
    expect(403, phone.patch(upload, 0, bytes(2**22)))
    (kept,) = stored_files(tmp_path)
    assert 0 < patient.list("recordings")[0]["received"] == kept.stat().st_size < 2**22


def someone_waits_for_me():
    with connection.cursor() as cursor:
        cursor.execute("SELECT FROM pg_locks WHERE pg_backend_pid() = ANY(pg_blocking_pids(pid))")
        return cursor.rowcount > 0


def test_a_chunk_waits_for_a_withdrawal_that_is_under_way(clinic, patient, phone):
    upload = phone.create_upload(5)["Location"]
    with Callers() as other, clinic_scope(clinic.id):
        record_by_clinic(patient=Patient.objects.get(id=patient.id), status="withdrawn", author="Clinician")
        chunk = other.submit(phone.patch, upload, 0, b"12345")
        while not (chunk.done() or someone_waits_for_me()):
            time.sleep(0.01)
    expect(403, chunk.result())


@pytest.mark.usefixtures("phone")
def test_no_sync_is_expected_without_consent(clinic, patient):
    def standing():
        with later(days=4):
            return [(entry["reasons"], entry["consent_withdrawn"]) for entry in entries(clinic)]

    by_clinic(patient, "withdrawn")
    assert standing() == [([], True)]
    by_clinic(patient, "given")
    assert standing() == [(["no-sync"], False)]


def test_the_portal_records_a_withdrawal_and_then_refuses(clinic, patient):
    visitor = Visitor(clinic)
    assert "Not recorded" in visitor.read("privacy", patient.id)
    assert visitor.post("record-consent", patient.id, note="No decision").status_code == 400
    recorded = visitor.post("record-consent", patient.id, status="withdrawn", note="<b>By letter")
    page = visitor.client.get(recorded["Location"]).text
    assert "&lt;b&gt;By letter" in page
    assert visitor.user.email in patient.get("consent")["history"][0]["recorded_by"]
    assert "Consent was withdrawn" in visitor.read("patient", patient.id)
    for refused in (
        visitor.post("devices", patient.id),
        visitor.post("import", patient.id, file=cuff_file(), kind="home", timezone="UTC"),
    ):
        assert refused.status_code == 403
        assert "Consent was withdrawn" in refused.text
    assert "Record a withdrawal" in page
    assert "Record a withdrawal" not in Visitor(clinic, "read-only").read("privacy", patient.id)
