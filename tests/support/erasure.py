"""Erases a patient, and reads the database as Postgres lists it, whatever the models say."""

from django.db import connection

from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect


def erase(patient):
    return expect(202, patient.clinic.api.delete(f"/api/v1/patients/{patient.id}/?confirm={patient.id}"))


def rows_with(clinic, *texts):
    """By table, the whole text of each row that holds one of these in any column, also as bytes."""
    forms = [form for text in map(str, texts) for form in (text.lower(), text.encode().hex())]
    found = {}
    with clinic_scope(clinic.id), connection.cursor() as cursor:
        for table in connection.introspection.table_names(cursor):
            cursor.execute(f'SELECT whole::text FROM "{table}" whole')
            if rows := {row for (row,) in cursor.fetchall() if any(form in row.lower() for form in forms)}:
                found[table] = rows
    return found
