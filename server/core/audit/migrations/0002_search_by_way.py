"""Puts interface and access into every index of the search.

Mentions are derived from the entries, so their table is made anew: Django cannot change a composite key.
"""

from typing import Any

import django.db.models.deletion
from django.db import migrations, models

from server.core.audit.constraints import Trigger
from server.core.tenancy.constraints import RowPolicy

PATIENTS = (
    "unnest(CASE WHEN {0}.all_patients THEN ARRAY['00000000-0000-0000-0000-000000000000'::uuid] "
    "ELSE {0}.patient_ids END) AS patient_id"
)


def mention_every_entry(columns: str) -> list[Any]:
    """The policies bind the owner too. Those of the new table come only at the end of the migration."""
    return [
        "ALTER TABLE audit_entry NO FORCE ROW LEVEL SECURITY",
        f"INSERT INTO audit_mention ({columns}, entry_id) "
        f"SELECT DISTINCT {columns}, id FROM audit_entry, {PATIENTS.format('audit_entry')}",
        "ALTER TABLE audit_entry FORCE ROW LEVEL SECURITY",
    ]


class Migration(migrations.Migration):
    dependencies = [("audit", "0001_initial")]

    operations = [
        migrations.RunSQL(migrations.RunSQL.noop, mention_every_entry("clinic_id, patient_id, created_at")),
        migrations.RemoveConstraint("auditentry", "auditentry_mentions"),
        migrations.RemoveConstraint("auditmention", "auditmention_append_only"),
        migrations.DeleteModel("AuditMention"),
        # Going back drops the new table, which leaves its trigger's function.
        migrations.RunSQL(migrations.RunSQL.noop, "DROP FUNCTION auditmention_append_only"),
        migrations.CreateModel(
            name="AuditMention",
            fields=[
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "pk",
                    models.CompositePrimaryKey(
                        *("clinic", "patient_id", "interface", "access", "created_at", "entry_id"),
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("patient_id", models.UUIDField()),
                ("interface", models.CharField(max_length=16)),
                ("access", models.CharField(max_length=16)),
                ("entry_id", models.UUIDField()),
                (
                    "clinic",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="tenancy.clinic",
                    ),
                ),
            ],
            options={
                "db_table": "audit_mention",
                "constraints": [
                    RowPolicy(
                        name="auditmention_own_clinic",
                        using="clinic_id = NULLIF(current_setting('nightpulse.clinic', true), '')::uuid",
                    ),
                    RowPolicy(
                        command="UPDATE", name="auditmention_no_update", restrictive=True, using="false"
                    ),
                    RowPolicy(
                        command="DELETE", name="auditmention_no_delete", restrictive=True, using="false"
                    ),
                    RowPolicy(
                        command="SELECT",
                        name="auditmention_not_for_devices",
                        restrictive=True,
                        using="CASE WHEN NULLIF(current_setting('nightpulse.patient', true), '')::uuid "
                        "IS NULL THEN true ELSE false END",
                    ),
                    Trigger(
                        body="RAISE insufficient_privilege USING MESSAGE = 'The audit log is append-only.';",
                        each="STATEMENT",
                        name="auditmention_append_only",
                        when="BEFORE UPDATE OR DELETE OR TRUNCATE",
                    ),
                ],
            },
        ),
        migrations.RunSQL(
            mention_every_entry("clinic_id, patient_id, interface, access, created_at"),
            migrations.RunSQL.noop,
        ),
        migrations.AddConstraint(
            "auditentry",
            Trigger(
                name="auditentry_mentions",
                when="AFTER INSERT",
                each="ROW",
                body="INSERT INTO audit_mention (clinic_id, patient_id, interface, access, created_at, entry_id) "
                "SELECT DISTINCT NEW.clinic_id, patient_id, NEW.interface, NEW.access, NEW.created_at, NEW.id "
                f"FROM {PATIENTS.format('NEW')}; RETURN NULL;",
            ),
        ),
        migrations.RemoveIndex("auditentry", "auditentry_by_time"),
        migrations.RemoveIndex("auditentry", "auditentry_by_actor"),
        migrations.AddIndex(
            "auditentry",
            models.Index(
                fields=["clinic", "actor_id", "interface", "access", "created_at", "id"],
                name="auditentry_by_actor",
            ),
        ),
    ]
