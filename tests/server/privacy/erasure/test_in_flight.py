"""The erasure commits on another connection, at a chosen moment of someone else's work."""

from contextlib import contextmanager
from pkgutil import resolve_name
from threading import Event
from unittest import mock

import pytest

from server.core.jobs.models import Job
from server.core.patients.models import Patient
from server.core.patients.selectors import patient_tables
from server.core.tenancy.scope import clinic_scope
from server.privacy.erasure import services
from server.records.recordings.models import Recording
from tests.support.clinics import expect
from tests.support.erasure import erase
from tests.support.objects import stored_files
from tests.support.portal import Visitor
from tests.support.samples import reading, sync_night
from tests.support.threads import Callers
from tests.support.work import run_workers, sweep


@contextmanager
def erased_before(target, patient):
    original = resolve_name(target)

    def overtaken(*args, **kwargs):
        with Callers() as callers:
            callers.submit(erase, patient).result()
        return original(*args, **kwargs)

    with mock.patch(target, side_effect=overtaken) as step:
        yield
    step.assert_called_once()
    with clinic_scope(patient.clinic.id):
        assert not [model for model in patient_tables() if model._base_manager.filter(patient=patient.id)]


@pytest.mark.parametrize(
    "step",
    [
        "server.records.recordings.processing.local_copy",
        "server.records.recordings.extracting.extract",
        "server.clinical.results.services.analyse",
    ],
)
def test_a_worker_ends_quietly(step, patient, phone, tmp_path, caplog):
    sync_night(phone)
    with erased_before(step, patient):
        run_workers()
    assert stored_files(tmp_path) == []
    assert not [record for record in caplog.records if record.levelname == "ERROR"]


def test_a_chunk_is_refused_and_its_object_goes(patient, phone, tmp_path):
    location = phone.create_upload(9)["Location"]
    with erased_before("server.records.recordings.store.put", patient):
        assert phone.patch(location, 0, b"part").status_code in (404, 410)
    sweep(61)
    run_workers()
    assert list((tmp_path / "objects" / str(patient.clinic.id)).iterdir()) == []


def test_a_phones_readings_get_a_404(patient, phone):
    with erased_before("server.records.cuff.services.lock_patient", patient):
        expect(404, phone.post_readings(reading()))


def test_a_row_that_fails_only_at_the_commit_gets_a_404(patient):
    with erased_before("server.records.enrolment.require_consent", patient):
        assert "was erased" in expect(404, patient.clinic.api.post(patient.url("enrolment-codes")))["detail"]


def test_a_form_gets_a_404(clinic, patient):
    with erased_before("server.clinical.patient_changes.lock_patient", patient):
        saved = Visitor(clinic).post("edit-patient", patient.id, external_id="1", timezone="UTC")
        assert saved.status_code == 404


def test_a_fault_that_has_nothing_to_do_with_an_erasure_is_still_raised(clinic, phone):
    erase(clinic.add_patient())
    fault = mock.patch("server.records.cuff.services.lock_patient", side_effect=Patient.DoesNotExist)
    with fault, pytest.raises(Patient.DoesNotExist):
        phone.post_readings(reading())
    phone.upload(b"a recording")
    with (
        mock.patch("server.records.recordings.extracting.extract", side_effect=KeyError),
        pytest.raises(KeyError),
    ):
        run_workers()


def test_the_erasure_steps_back_from_a_writer_who_locks_in_the_other_order(clinic, patient, phone):
    phone.upload(b"a recording")
    has_the_patient, delete_rows = Event(), services._delete_rows

    def announced(patient):
        has_the_patient.set()
        delete_rows(patient)

    with Callers() as callers, mock.patch.object(services, "_delete_rows", announced):
        with clinic_scope(clinic.id):
            Recording.objects.select_for_update().get()
            erasing = callers.submit(erase, patient)
            assert has_the_patient.wait(30)
            Patient.objects.select_for_update().get()
        assert erasing.result()["status"] == "deleting"


def test_a_lock_that_is_never_released_leaves_everything_as_it_was(clinic, patient, phone):
    phone.upload(b"a recording")
    with Callers() as callers, mock.patch.object(services, "TIMEOUT_S", 0.05), clinic_scope(clinic.id):
        Recording.objects.select_for_update().get()
        address = f"/api/v1/patients/{patient.id}/?confirm={patient.id}"
        expect(409, callers.submit(clinic.api.delete, address).result())
        assert Job.awaited.exists()
    expect(200, phone.api.get("/mobile/v1/nights/"))
