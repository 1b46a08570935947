"""Walks every table, so that a new one without isolation fails here."""

import pytest
from django.apps import apps
from django.db import IntegrityError, ProgrammingError, connection, connections

from server.access.accounts.models import User
from server.access.credentials.models import Device
from server.core.patients.models import Patient, PatientOwned
from server.core.tenancy.models import Clinic, ClinicOwned
from server.core.tenancy.scope import (
    clinic_scope,
    credential_scope,
    dispatcher_scope,
    member_scope,
    patient_scope,
)
from tests.support.everything import patient_with_everything
from tests.support.portal import add_member

# What signing in needs before any clinic is known. None of it is about a patient.
SIGN_IN_APPS = {"auth", "axes", "contenttypes", "otp_static", "otp_totp", "sessions"}
ALL_MODELS = apps.get_models(include_auto_created=True)
MODELS = [model for model in ALL_MODELS if model is not User and model._meta.app_label not in SIGN_IN_APPS]


def query(sql, *parameters, alias="default"):
    with connections[alias].cursor() as cursor:
        cursor.execute(sql, parameters)
        return cursor.fetchall() if cursor.description else cursor.rowcount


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


def test_every_table_has_forced_row_security(backend):
    tables = query(
        "SELECT relname, relrowsecurity AND relforcerowsecurity FROM pg_class "
        "WHERE relkind IN ('r', 'p', 'v', 'm') AND relnamespace = current_schema()::regnamespace"
    )
    assert dict(tables) == {"django_migrations": False} | {
        model._meta.db_table: model in MODELS for model in ALL_MODELS
    }


def test_a_clinic_sees_its_own_rows_in_every_table_and_no_others(clinic, other_clinic):
    patient_with_everything(other_clinic)
    patient_with_everything(clinic)
    with clinic_scope(clinic.id):
        assert owners_seen("clinic_id") == {model.__name__: {clinic.id} for model in MODELS}


def test_a_patients_scope_sees_that_patient_alone_in_every_table(clinic):
    patient_with_everything(clinic)
    patient = patient_with_everything(clinic).patient
    models = [model for model in MODELS if issubclass(model, Patient | PatientOwned)]
    with patient_scope(clinic.id, patient.id):
        assert owners_seen("patient_id", models) == {model.__name__: {patient.id} for model in models}


@pytest.mark.parametrize("alias", ["default", "owner"])
def test_code_that_forgets_the_clinic_gets_nothing(clinic, alias):
    patient_with_everything(clinic)  # the same connection has just served this clinic
    assert tables_with_rows(alias) == set()


def test_the_narrow_scopes_show_only_their_own_table(clinic):
    phone = patient_with_everything(clinic).phone
    with clinic_scope(clinic.id):
        secret_hash = Device.objects.get(id=phone.id).secret_hash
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


def test_leaving_an_inner_scope_restores_the_outer_one(clinic, other_clinic):
    with clinic_scope(clinic.id):
        with clinic_scope(other_clinic.id):
            assert Clinic.objects.get().id == other_clinic.id
        assert Clinic.objects.get().id == clinic.id


def test_a_clinic_cannot_write_into_another(clinic, other_clinic):
    theirs = other_clinic.add_patient()
    with clinic_scope(clinic.id):
        assert Patient.objects.filter(id=theirs.id).update(name="changed") == 0
    with pytest.raises(ProgrammingError, match="row-level security"), clinic_scope(clinic.id):
        Patient.objects.create(clinic_id=other_clinic.id, external_id="1", timezone="UTC")


def test_a_row_cannot_point_at_another_clinics_patient(clinic, other_clinic):
    theirs = other_clinic.add_patient()
    with pytest.raises(IntegrityError, match="patient_in_clinic"), clinic_scope(clinic.id):
        Device.objects.create(clinic_id=clinic.id, patient_id=theirs.id, kind="shorts", secret_hash="0")


@pytest.mark.parametrize("model", [model for model in MODELS if model is not Clinic])
def test_references_and_unique_keys_include_the_clinic(backend, model):
    """Postgres checks both without the policies."""
    with connection.cursor() as cursor:
        rules = connection.introspection.get_constraints(cursor, model._meta.db_table).values()
    references = [rule["columns"] for rule in rules if rule["foreign_key"]]
    assert issubclass(model, ClinicOwned)
    for field in model._meta.fields:
        if field.is_relation and field.related_model not in (Clinic, User):
            assert ["clinic_id", field.column] in references
    assert all("clinic_id" in rule["columns"] for rule in rules if rule["unique"] and not rule["primary_key"])


@pytest.mark.parametrize(
    "statement",
    [
        "ALTER TABLE patients_patient DISABLE ROW LEVEL SECURITY",
        "DROP POLICY patient_own_clinic ON patients_patient",
        "TRUNCATE jobs_job",
        "SET ROLE nightpulse_owner",
    ],
)
def test_the_apps_role_cannot_get_around_the_policies(backend, statement):
    with pytest.raises(ProgrammingError, match=r"must be owner|permission denied"):
        query(statement)


def test_the_apps_role_is_an_ordinary_one(backend):
    assert query("SELECT rolsuper, rolbypassrls FROM pg_roles WHERE rolname = current_user") == [
        (False, False)
    ]
