from datetime import timedelta
from unittest import mock

import pytest

from server.core.audit.models import AuditEntry
from server.core.errors import StoreUnavailableError
from server.core.tenancy.scope import clinic_scope
from server.privacy.retention import expiry
from server.records.recordings import store
from tests.support.clinics import expect
from tests.support.objects import stored_bytes, stored_files
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, reading, sync_night, timing_series
from tests.support.work import later, run_workers, sweep
from workers import tasks


@pytest.fixture(autouse=True)
def only_this_clinic(clinic, monkeypatch):
    """Other tests' clinics share the database."""
    assert clinic.id in expiry.all_clinic_ids()
    monkeypatch.setattr(expiry, "all_clinic_ids", lambda: [clinic.id])


def keep_for(clinic, days):
    return clinic.api.patch("/api/v1/clinic/", {"retention_days": days}, format="json")


def expire(days_later):
    with later(days=days_later):
        tasks.expire_originals()


def expired(patient):
    return [bool(recording["original_deleted_at"]) for recording in patient.list("recordings")]


def test_the_original_goes_and_the_results_stay(clinic, patient, phone, tmp_path):
    recording = sync_night(phone)
    run_workers()
    windows, nights = patient.windows(recording), patient.list("nights")
    expire(days_later=10_000)
    expect(200, keep_for(clinic, 30))
    expire(days_later=29)
    assert expired(patient) == [False]

    with later(days=31):
        tasks.expire_originals()
        run_workers()
    assert (expired(patient), stored_files(tmp_path)) == ([True], [])
    assert (patient.windows(recording), patient.list("nights")) == (windows, nights)
    assert "retention" in expect(410, clinic.api.get(f"/api/v1/recordings/{recording}/original/"))["detail"]
    assert "Original expired" in Visitor(clinic).read("recordings", patient.id)
    with clinic_scope(clinic.id):
        logged = AuditEntry.objects.get(action="expire recording")
    assert (logged.object_id, logged.patient_ids) == (recording, [patient.id])

    phone.upload(timing_series())
    expect(201, phone.post_readings(reading(BEDTIME + timedelta(minutes=4), 136)))
    run_workers()
    assert [each["duplicate_of"] for each in patient.list("recordings")] == [None, recording]
    (night,) = patient.list("nights")
    assert night["usable"]
    assert night["asleep"] != nights[0]["asleep"]


def test_it_counts_from_the_last_byte_and_spares_what_is_not_processed(clinic, patient, phone):
    keep_for(clinic, 7)
    slow = phone.create_upload(4)["Location"]
    with later(days=5):
        expect(204, phone.patch(slow, 0, b"junk"))
        run_workers()
    phone.upload(b"waits")
    phone.create_upload(4)
    expire(days_later=11)
    assert expired(patient) == [False, False, False]
    expire(days_later=13)
    assert expired(patient) == [True, False, False]


def test_a_crash_or_an_outage_leaves_no_orphan_and_no_false_claim(clinic, patient, phone, tmp_path):
    keep_for(clinic, 7)
    recording = phone.upload(b"junk")
    run_workers()
    with mock.patch.object(expiry.log, "record", side_effect=SystemExit), pytest.raises(SystemExit):
        expire(days_later=8)
    run_workers()
    assert (expired(patient), stored_bytes(clinic, recording)) == ([False], b"junk")

    with later(days=8), mock.patch.object(store, "delete", side_effect=StoreUnavailableError):
        tasks.expire_originals()
        run_workers()
    assert (expired(patient), len(stored_files(tmp_path))) == ([True], 1)
    sweep(minutes_later=9 * 24 * 60)
    with later(days=9):
        run_workers()
    assert stored_files(tmp_path) == []


def test_the_confirmation_counts_the_failed_recordings_of_which_nothing_would_stay(clinic, phone):
    phone.upload(b"junk")
    sync_night(phone)
    run_workers()
    with later(days=8):
        preview = expect(200, clinic.api.get("/api/v1/clinic/retention/?days=7"))
        form = {"name": "Simulated clinic", "guideline": "esc-2024", "retention_days": 7}
        page = Visitor(clinic, "administrator").post("settings", **form).text
    assert (preview["originals_due"], preview["failed_due"]) == (2, 1)
    assert "1 of them failed" in page


def test_a_shorter_period_is_counted_and_confirmed_then_applied_in_batches(
    clinic, patient, phone, monkeypatch
):
    with later(days=-40):
        phone.upload(b"one")
    with later(days=-35):
        phone.upload(b"two")
    run_workers()
    for bad in (0, 6, 10**30, "soon"):
        assert "retention_days" in expect(400, keep_for(clinic, bad))["detail"]
    assert expect(200, clinic.api.get("/api/v1/clinic/retention/?days=38"))["originals_due"] == 1

    visitor, now = Visitor(clinic, "administrator"), expect(200, clinic.api.get("/api/v1/clinic/"))
    form = {"name": now["name"], "guideline": now["guideline"], "retention_days": 30}
    assert "2 recordings are older" in visitor.post("settings", **form).text
    expire(days_later=0)
    assert expired(patient) == [False, False]
    assert visitor.post("settings", confirmed="", **form).status_code == 302
    monkeypatch.setattr(expiry, "BATCH", 1)
    expire(days_later=0)
    assert expired(patient) == [True, False]
    assert visitor.post("settings", **form | {"retention_days": ""}).status_code == 302
    expire(days_later=0)
    assert expired(patient) == [True, False]
