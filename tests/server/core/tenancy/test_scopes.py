"""What each scope sees of every table, with two clinics that have rows in all of them."""

import pytest

from server.access.credentials.models import Device
from server.core.patients.models import Patient, PatientOwned
from server.core.tenancy.scope import (
    clinic_scope,
    credential_scope,
    dispatcher_scope,
    member_scope,
    patient_scope,
)
from tests.support.clinics import new_clinic
from tests.support.everything import patient_with_everything
from tests.support.portal import add_member
from tests.support.tables import MODELS, query


@pytest.fixture(scope="module")
def ours(shared_backend):
    """Made last, as each run of the workers takes the jobs that earlier patients left."""
    clinic = new_clinic("Our clinic")
    patient_with_everything(new_clinic("Another clinic"))
    patient_with_everything(clinic)
    return patient_with_everything(clinic)


@pytest.fixture
def clinic(ours):
    return ours.patient.clinic


def owners_seen(column, models=MODELS, alias="default"):
    """For each table, whose rows plain SQL can read."""
    seen = {}
    for model in models:
        selected = "id" if column == f"{model._meta.model_name}_id" else column
        rows = query(f"SELECT {selected} FROM {model._meta.db_table}", alias=alias)
        seen[model.__name__] = {owner for (owner,) in rows}
    return seen


def tables_with_rows(alias="default"):
    return {name for name, owners in owners_seen("clinic_id", alias=alias).items() if owners}


def test_a_clinic_sees_its_own_rows_in_every_table_and_no_others(clinic):
    with clinic_scope(clinic.id):
        assert owners_seen("clinic_id") == {model.__name__: {clinic.id} for model in MODELS}


def test_a_patients_scope_sees_that_patient_alone_in_every_table(clinic, ours):
    patient = ours.patient
    models = [model for model in MODELS if issubclass(model, Patient | PatientOwned)]
    with patient_scope(clinic.id, patient.id):
        assert owners_seen("patient_id", models) == {model.__name__: {patient.id} for model in models}


@pytest.mark.parametrize("alias", ["default", "owner"])
def test_code_that_forgets_the_clinic_gets_nothing(ours, alias):
    assert ours.patient.list("nights")  # the same connection has just served this clinic
    assert tables_with_rows(alias) == set()


def test_the_narrow_scopes_show_only_their_own_table(clinic, ours):
    with clinic_scope(clinic.id):
        secret_hash = Device.objects.get(id=ours.phone.id).secret_hash
    with dispatcher_scope():
        assert tables_with_rows() == {"Clinic", "Job"}
        assert query("DELETE FROM jobs_job") == 0
    with credential_scope(secret_hash):
        assert tables_with_rows() == {"Device"}
        assert query("UPDATE credentials_device SET revoked_at = NULL") == 0
    with member_scope(add_member(clinic, "read-only").id):
        assert tables_with_rows() == {"Membership"}
        assert query("SELECT role FROM accounts_membership") == [("read-only",)]
        assert query("UPDATE accounts_membership SET role = 'administrator'") == 0
