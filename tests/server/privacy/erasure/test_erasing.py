from unittest import mock

from django.apps import apps
from django.contrib.sessions.models import Session

from server.core.audit.models import AuditEntry, AuditMention
from server.core.changes.models import Change
from server.core.errors import StoreUnavailableError
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.patients.models import Patient
from server.core.patients.selectors import patient_tables
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.erasure import erase, rows_with
from tests.support.everything import patient_with_everything
from tests.support.keys import client_with_key
from tests.support.objects import stored_files
from tests.support.portal import Visitor
from tests.support.work import run_workers, sweep

OUTLIVING = {model._meta.db_table for model in (Change, AuditEntry, AuditMention)}
OWNED = {model._meta.db_table for model in (Patient, *patient_tables())}
# A table that appears in none of these three sets needs a decision on its erasure.
NO_PATIENTS = {
    *("tenancy", "accounts", "auth", "axes", "contenttypes", "otp_static", "otp_totp"),
    *("census_dailycount", "changes_feed", "credentials_apikey", "notices_mailbox", "webhooks_webhook"),
    *("bulk_export", "bulk_exportfile", "django_session"),  # which an erasure clears by other means
}
NAME, EXTERNAL_ID = "Simulated Erasable", "SIM-erasable-1"


def status(patient):
    return patient.get("erasure")["status"]


def work_after(minutes):
    sweep(minutes)
    run_workers()


def test_every_table_and_relation_is_covered():
    for model in apps.get_models(include_auto_created=True):
        table = model._meta.db_table
        if table not in OWNED:
            assert table in OUTLIVING or {table, model._meta.app_label} & NO_PATIENTS, table
            related = {
                field.related_model._meta.db_table for field in model._meta.fields if field.is_relation
            }
            assert not related & OWNED, table


def test_nothing_but_ids_remains_of_a_patient_and_another_is_untouched(clinic, tmp_path):
    kept, gone = patient_with_everything(clinic).patient, patient_with_everything(clinic)
    patient, details = gone.patient, {"name": NAME, "external_id": EXTERNAL_ID}
    expect(200, clinic.api.patch(f"/api/v1/patients/{patient.id}/", details, format="json"))
    expect(204, gone.phone.patch(gone.phone.create_upload(9)["Location"], 0, b"part"))
    expect(202, clinic.api.get("/fhir/$export?_type=Patient", headers={"Prefer": "respond-async"}))
    run_workers(["errands"])
    Visitor(clinic).post("worklist", text=NAME)
    folder = tmp_path / "objects" / str(clinic.id) / str(patient.id)
    (folder / "empty").mkdir()
    (folder / "orphan").write_bytes(b"no row names this")
    assert any(NAME.encode() in path.read_bytes() for path in stored_files(tmp_path))
    assert any(NAME in str(session.get_decoded()) for session in Session.objects.all())
    assert set(rows_with(clinic, patient.id)) >= OWNED, "patient_with_everything lacks a table"
    with clinic_scope(clinic.id):
        in_feed = set(Change.objects.filter(patient_id=patient.id).values_list("type", "subject_id"))
    others_rows = rows_with(clinic, kept.id)
    others_files = {path: path.read_bytes() for path in stored_files(tmp_path) if str(kept.id) in path.parts}

    assert erase(patient)["status"] == "deleting"
    assert rows_with(clinic, kept.id) == others_rows != {}
    assert rows_with(clinic, NAME, EXTERNAL_ID) == {}
    expect(401, gone.phone.api.get("/mobile/v1/nights/"))
    run_workers(["errands"])
    assert status(patient) == "rechecking"
    work_after(61)

    assert status(patient) == "complete"
    assert set(rows_with(clinic, patient.id)) <= OUTLIVING
    assert not any(NAME in str(session.get_decoded()) for session in Session.objects.all())
    assert {path: path.read_bytes() for path in stored_files(tmp_path)} == others_files != {}
    assert not folder.exists()
    with clinic_scope(clinic.id):
        tombstones = Change.objects.filter(patient_id=patient.id, action="deleted")
        assert set(tombstones.values_list("type", "subject_id")) == in_feed
    assert {type for type, _ in in_feed} == set(Change.Type.values)


def test_it_needs_the_admin_scope_and_a_confirmation(clinic, other_clinic, patient):
    address = f"/api/v1/patients/{patient.id}/"
    confirmed = f"{address}?confirm={patient.id}"
    expect(403, client_with_key(clinic, scopes=["read", "write"]).delete(confirmed))
    expect(404, other_clinic.api.delete(confirmed))
    assert "cannot be undone" in expect(400, clinic.api.delete(address))["detail"]
    for wrong in (clinic.id, "yes", "%00"):
        expect(400, clinic.api.delete(f"{address}?confirm={wrong}"))
    expect(412, clinic.api.delete(confirmed, headers={"If-Match": '"stale"'}))
    assert status(patient) == "not-requested"
    administrator = client_with_key(clinic, scopes=["admin"])
    accepted = administrator.delete(confirmed)
    assert expect(202, accepted) == expect(200, administrator.get(accepted["Location"]))
    expect(404, other_clinic.api.get(accepted["Location"]))
    expect(404, clinic.api.delete(confirmed))


def test_it_outlasts_outages_and_crashes(patient, phone, tmp_path):
    phone.upload(b"a recording")
    (stored,) = stored_files(tmp_path)
    erase(patient)
    with mock.patch("server.privacy.erasure.objects.shutil.rmtree", side_effect=StoreUnavailableError):
        for minute in range(1, MAX_ATTEMPTS + 2):
            work_after(minute)
    with mock.patch("server.core.jobs.runner.MAX_ATTEMPTS", 0):
        work_after(10)
    assert status(patient) == "deleting"
    assert stored.exists()
    work_after(80)
    assert not stored.exists()


def test_it_is_complete_only_after_a_pass_that_finds_no_late_object(patient, tmp_path):
    erase(patient)
    work_after(59)
    stored = tmp_path / "objects" / str(patient.clinic.id) / str(patient.id) / "late"
    stored.parent.mkdir(parents=True)
    stored.write_bytes(b"late")
    work_after(61)
    assert (status(patient), stored.exists()) == ("rechecking", False)
    work_after(61)
    assert status(patient) == "complete"


def test_an_administrator_erases_in_the_portal_by_typing_the_patients_id(clinic, patient):
    administrator, clinician = Visitor(clinic, "administrator"), Visitor(clinic)
    with clinic_scope(clinic.id):
        Patient.objects.update(external_id="SIM\ne\u0301")
    for page in ("erase", "takeout"):
        assert administrator.url(page, patient.id) in administrator.read("privacy", patient.id)
        assert clinician.url(page, patient.id) not in clinician.read("privacy", patient.id)
        assert clinician.get(page, patient.id).status_code == 403
    assert clinician.post("erase", patient.id, external_id="SIM é").status_code == 403
    assert "Nothing was erased" in administrator.post("erase", patient.id, external_id="SIM").text
    assert status(patient) == "not-requested"
    for _ in range(2):
        done = administrator.post("erase", patient.id, external_id="SIM é")
        assert done["Location"] == administrator.url("erasure", patient.id)
    assert "Being deleted" in administrator.read("erasure", patient.id)
    assert administrator.get("patient", patient.id).status_code == 404
    work_after(61)
    assert "The erasure is complete" in administrator.read("erasure", patient.id)
