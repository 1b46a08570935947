"""Walks every table, so that a new one without isolation fails here."""

import pytest
from django.db import IntegrityError, ProgrammingError, connection

from server.access.accounts.models import User
from server.access.credentials.models import Device
from server.core.patients.models import Patient
from server.core.tenancy.models import Clinic, ClinicOwned
from server.core.tenancy.scope import clinic_scope
from tests.support.tables import ALL_MODELS, MODELS, query


def test_every_table_has_forced_row_security(backend):
    tables = query(
        "SELECT relname, relrowsecurity AND relforcerowsecurity FROM pg_class "
        "WHERE relkind IN ('r', 'p', 'v', 'm') AND relnamespace = current_schema()::regnamespace"
    )
    assert dict(tables) == {"django_migrations": False} | {
        model._meta.db_table: model in MODELS for model in ALL_MODELS
    }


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
