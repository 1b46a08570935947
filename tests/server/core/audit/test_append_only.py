from datetime import UTC, datetime

import pytest
from django.db import ProgrammingError, connection, connections, transaction

from server.core.audit.models import AuditEntry, AuditMention
from server.core.tenancy.roles import APPEND_ONLY_TABLES, current_role, grant_row_access
from server.core.tenancy.scope import clinic_scope, patient_scope
from tests.support.audit import newest

REWRITES = [
    statement.format(table)
    for table in APPEND_ONLY_TABLES
    for statement in ("UPDATE {} SET created_at = now()", "DELETE FROM {}", "TRUNCATE {}")
]


def test_migrating_takes_back_all_rights_but_reading_and_adding(backend):
    role = current_role("default")
    with connections["owner"].cursor() as owner:
        owner.execute(f"GRANT ALL ON audit_entry, audit_mention TO {role}")
    grant_row_access(role)
    for statement in [*REWRITES, "ALTER TABLE audit_entry DISABLE TRIGGER ALL"]:
        with pytest.raises(ProgrammingError, match=r"permission denied|must be owner"):
            connection.cursor().execute(statement)


def test_a_trigger_stops_even_the_owner(backend):
    for statement in REWRITES:
        with pytest.raises(ProgrammingError, match="append-only"):
            connections["owner"].cursor().execute(statement)


def test_without_the_trigger_the_policies_offer_no_row_to_rewrite(clinic, patient):
    with transaction.atomic("owner"), connections["owner"].cursor() as owner:
        owner.execute("ALTER TABLE audit_entry DISABLE TRIGGER auditentry_append_only")
        owner.execute("SELECT set_config('nightpulse.clinic', %s, true)", [str(clinic.id)])
        rows = AuditEntry.objects.using("owner")
        assert rows.exists()
        assert (rows.update(action=""), rows.delete()[0]) == (0, 0)
        transaction.set_rollback(True, "owner")


def test_the_database_sets_the_time(clinic, patient, monkeypatch):
    first = newest(clinic)
    monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2001, 1, 1, tzinfo=UTC))
    clinic.add_patient()
    assert newest(clinic).created_at > first.created_at


def test_a_devices_scope_reads_no_entry(clinic, patient, phone):
    with clinic_scope(clinic.id):
        assert AuditEntry.objects.exists()
        assert AuditMention.objects.exists()
    with patient_scope(clinic.id, patient.id):
        assert not AuditEntry.objects.exists()
        assert not AuditMention.objects.exists()
