import io

from server.core.jobs.models import Job
from server.core.tenancy.scope import dispatcher_scope
from server.records.recordings import store
from server.records.recordings.models import key_prefix
from tests.support.audit import entries
from tests.support.clinics import expect, recording_id
from tests.support.objects import stored_bytes, stored_files
from tests.support.samples import sync_night, timing_series
from tests.support.work import later, run_workers, sweep
from workers import steps


def let_pass(days):
    with later(days=days):
        sweep(0)
        run_workers()


def half_sent(phone):
    location = phone.create_upload(10)["Location"]
    expect(204, phone.patch(location, 0, b"01234"))
    return location


def test_abandoned_uploads_of_every_clinic_fail_and_lose_their_bytes(patient, phone, other_clinic, tmp_path):
    location = half_sent(phone)
    half_sent(other_clinic.add_patient().enrol())
    phone.create_upload(10)
    assert not patient.get("assessment")["pending"]
    let_pass(days=6)
    assert len(stored_files(tmp_path)) == 2
    let_pass(days=8)
    assert stored_files(tmp_path) == []
    begun, empty = patient.list("recordings")
    assert (begun["status"], empty["status"]) == ("failed", "failed")
    assert "5 of 10 bytes" in begun["error"]
    logged = entries(patient.clinic, action="abandon upload", object_id=begun["id"])
    assert [entry.patient_ids for entry in logged] == [[patient.id]]
    with later(days=8):
        assert phone.head(location).status_code == 410
    with dispatcher_scope():
        assert not Job.of_all_kinds.exists()


def test_a_slow_upload_is_kept_for_as_long_as_it_moves(phone, tmp_path):
    location = half_sent(phone)
    for offset, day in enumerate(range(6, 30, 6), start=5):
        with later(days=day):
            expect(204, phone.patch(location, offset, b"x"))
        let_pass(days=day + 2)
    assert len(stored_files(tmp_path)) == 5
    let_pass(days=40)
    assert stored_files(tmp_path) == []


def test_an_object_that_a_crash_left_is_deleted_and_the_night_is_not(clinic, patient, phone, tmp_path):
    night = sync_night(phone)
    run_workers()
    store.put(key_prefix(clinic.id, patient.id, night), io.BytesIO(b"stored, but never committed"))
    let_pass(days=8)
    assert [path.read_bytes() for path in stored_files(tmp_path)] == [timing_series()]
    assert stored_bytes(clinic, night) == timing_series()


def test_nothing_is_deleted_while_a_worker_may_be_about_to_name_it(clinic, patient, phone, tmp_path):
    location = half_sent(phone)
    expect(204, phone.patch(location, 5, b"56789"))
    store.put(key_prefix(clinic.id, patient.id, recording_id(location)), io.BytesIO(b"0123456789"))
    with dispatcher_scope():
        tidying = Job.of_all_kinds.get(kind=Job.Kind.TIDY)
    with later(days=8):
        steps.run(tidying)
    assert len(stored_files(tmp_path)) == 3
