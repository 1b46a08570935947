import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.clinics import enrol
from tests.support.portal import Visitor
from tests.support.samples import ambulatory_study, reading, readings_around
from tests.support.work import run_workers

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def clinician(clinic):
    return Visitor(clinic)


def new_code(clinician, patient):
    shown = clinician.post("devices", patient.id, device="bed").text
    assert "<svg" in shown
    return re.search(r'class="code">([\w-]+)<', shown)[1]


def import_file(clinician, patient, content, kind="home", **more):
    file = SimpleUploadedFile("cuff.csv", content)
    return clinician.post("import", patient.id, file=file, kind=kind, timezone="Europe/Berlin", **more)


def test_a_code_is_shown_once_and_enrols_a_phone(clinician, patient):
    code = new_code(clinician, patient)
    assert code not in clinician.read("devices", patient.id)
    assert enrol(code).status_code == 201


def test_a_cancelled_code_enrols_nothing(clinician, patient):
    code = new_code(clinician, patient)
    clinician.post("revoke-code", patient.id, patient.list("enrolment-codes")[0]["id"])
    assert enrol(code).status_code == 400


def test_a_device_is_revoked_only_under_its_own_patient(clinician, clinic, patient, phone):
    assert clinician.post("revoke-device", clinic.add_patient().id, phone.id).status_code == 404
    assert phone.post_readings(reading()).status_code == 201
    clinician.post("revoke-device", patient.id, phone.id)
    assert phone.post_readings(reading()).status_code == 401
    assert "Revoked" in clinician.read("devices", patient.id)


def test_a_reading_is_excluded_with_a_reason_and_restored(clinician, patient, phone):
    phone.post_readings(*readings_around())
    first = patient.list("cuff-readings")[0]["id"]
    assert clinician.post("reading", patient.id, first, reason=" ").status_code == 400
    assert len(patient.list("cuff-readings")) == 4

    clinician.post("reading", patient.id, first, reason=MARKUP)
    assert [row["id"] for row in patient.list("cuff-readings", withdrawn=True)] == [first]
    for shown in (
        clinician.read("readings", patient.id, show="excluded"),
        clinician.read("reading", patient.id, first),
    ):
        assert "&lt;img src=x" in shown
        assert MARKUP not in shown

    undone = phone.api.patch(f"/mobile/v1/cuff-readings/{first}/", {"withdrawn": False}, format="json")
    assert undone.status_code == 409

    clinician.post("reading", patient.id, first, reason="It was right", restore="")
    assert len(patient.list("cuff-readings")) == 4


def test_an_ambulatory_file_becomes_a_measured_night(clinician, patient):
    assert "48 readings added" in import_file(clinician, patient, ambulatory_study(), "ambulatory").text
    run_workers()
    assert [night["source"] for night in patient.list("nights")] == ["ambulatory"]
    assert "48 were on record" in import_file(clinician, patient, ambulatory_study(), "ambulatory").text
    assert "119/65" in clinician.read("readings", patient.id, show="ambulatory", page="no number")


def test_an_import_lists_the_rows_that_it_skipped_and_follows_the_date_order(clinician, patient):
    content = b"time,systolic,diastolic\n03/04/2026 22:00,130,80\n03/04/2026 22:05,13,80\n"
    assert "1 row could not be used" in import_file(clinician, patient, content, date_order="day-first").text
    assert "3 Apr 2026, 22:00" in clinician.read("readings", patient.id)


def test_a_file_that_cannot_be_read_is_refused_with_its_cause(clinician, patient):
    refused = import_file(clinician, patient, b"colour,taste\nred,sweet\n")
    assert refused.status_code == 400
    assert re.search('role="alert">[^<]*systolic', refused.text)


def test_a_failed_recording_shows_its_cause(clinician, patient, phone):
    phone.upload(b"not a recording", filename=MARKUP)
    run_workers()
    shown = clinician.read("recordings", patient.id)
    assert "Failed" in shown
    assert patient.list("recordings")[0]["error"][1:20] in shown
    assert MARKUP not in shown


def test_a_large_file_is_read_only_from_someone_who_is_signed_in(clinician, patient):
    content = b"time,systolic,diastolic\n2026-03-03 22:00,130,80\n" + (b" " * 10_000 + b"\n") * 300
    assert "1 reading added" in import_file(clinician, patient, content).text
    clinician.client.logout()
    assert import_file(clinician, patient, content).status_code == 413
