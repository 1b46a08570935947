import pytest

from server.clinical.results.models import Night
from server.core.jobs import dispatch
from server.core.jobs.models import Job
from server.core.jobs.runner import run_job
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect
from tests.support.portal import Visitor
from tests.support.samples import ambulatory_study
from tests.support.work import run_workers

CLINIC = "/api/v1/clinic/"


def change(clinic, status=200, **changes):
    return expect(status, clinic.api.patch(CLINIC, changes, format="json"))


def due(clinic):
    with clinic_scope(clinic.id):
        return dispatch.assessments_due()


def test_other_settings_reassess_nobody(clinic, patient):
    assert change(clinic) == change(clinic, guideline="esc-2024")
    change(clinic, name="Renamed", requires_totp=True)
    stored = expect(200, clinic.api.get(CLINIC))
    assert (stored["name"], stored["requires_totp"], due(clinic)) == ("Renamed", True, 0)


@pytest.mark.parametrize(
    "changes", [{"name": ""}, {"name": "a\0"}, {"guideline": "x"}, {"requires_totp": None}]
)
def test_a_bad_setting_is_named(clinic, changes):
    assert change(clinic, 400, **changes)["errors"].keys() == changes.keys()


def test_a_confirmed_guideline_reassesses_this_clinics_stored_nights(clinic, other_clinic, patient):
    other_clinic.add_patient()
    expect(201, patient.import_cuff(ambulatory_study(), "ambulatory"))
    run_workers()
    administrator, form = Visitor(clinic, "administrator"), {"name": "Ours", "guideline": "aha-acc-2025"}
    assert "110/65" in administrator.post("settings", **form).text
    assert due(clinic) == 0
    administrator.post("settings", **form, confirmed="")
    assert "1 patient is waiting" in administrator.read("settings")
    assert [one.api.get(CLINIC).json()["assessments_due"] for one in (clinic, other_clinic)] == [1, 0]
    run_workers()
    with clinic_scope(clinic.id):
        assert {night.inputs["guideline"] for night in Night.objects.all()} == {"aha-acc-2025"}


def test_an_assessment_that_was_running_under_the_old_guideline_runs_again(clinic, patient):
    expect(201, patient.import_cuff(ambulatory_study(), "ambulatory"))
    with clinic_scope(clinic.id):
        job = Job.awaited.get()
    run_job(
        clinic_id=clinic.id,
        job_id=job.id,
        work=lambda _: change(clinic, guideline="aha-acc-2025"),
        give_up=None,
    )
    assert run_workers() == ["assess"]
