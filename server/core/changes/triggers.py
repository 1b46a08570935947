"""Declared in a model's Meta. Postgres then writes the feed itself, so no code path can forget to.

Windows come from several tables, and have further triggers in this app's third migration.
"""

from typing import Any

from django.db.models import Model

from server.core.tenancy.constraints import DeferredRule


class InChangeFeed(DeferredRule):
    """Takes `type`, and optionally the `columns` whose change counts, and the columns `id` and `patient`."""

    def statements(self, model: type[Model]) -> list[str]:
        given, table = self.arguments, model._meta.db_table
        differs = " OR ".join(
            f"OLD.{name} IS DISTINCT FROM NEW.{name}" for name in given.get("columns", ["*"])
        )
        return [
            f"""CREATE FUNCTION "{self.name}"() RETURNS trigger LANGUAGE plpgsql AS $$
            DECLARE
                subject "{table}" := CASE TG_OP WHEN 'DELETE' THEN OLD ELSE NEW END;
            BEGIN
                IF TG_OP <> 'UPDATE' OR {differs} THEN
                    INSERT INTO changes_change
                        (id, clinic_id, created_at, type, subject_id, patient_id, action)
                    VALUES (
                        gen_random_uuid(), subject.clinic_id, clock_timestamp(), '{given["type"]}',
                        subject.{given.get("id", "id")}, subject.{given.get("patient", "patient_id")},
                        CASE TG_OP WHEN 'INSERT' THEN 'created' WHEN 'UPDATE' THEN 'updated'
                            ELSE 'deleted' END)
                    ON CONFLICT (clinic_id, type, subject_id) DO UPDATE
                    SET action = excluded.action, created_at = excluded.created_at, position = NULL;
                END IF;
                RETURN NULL;
            END $$""",
            f'CREATE TRIGGER "{self.name}" AFTER INSERT OR UPDATE OR DELETE ON "{table}" '
            f'FOR EACH ROW EXECUTE FUNCTION "{self.name}"()',
        ]

    def remove_sql(self, model: Any, schema_editor: Any) -> Any:
        return f'DROP FUNCTION "{self.name}" CASCADE'
