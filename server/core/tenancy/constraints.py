"""Isolation rules declared in a model's Meta, so that `makemigrations` carries them to every new table.

Migrations refer to these classes: their SQL must keep its meaning.
"""

from typing import Any

from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.models import BaseConstraint, Model

# A setting that was reset reads as '', not as NULL.
CURRENT_CLINIC = "NULLIF(current_setting('nightpulse.clinic', true), '')::uuid"
CURRENT_PATIENT = "NULLIF(current_setting('nightpulse.patient', true), '')::uuid"


class DeferredRule(BaseConstraint):
    """SQL that runs at the end of its migration, when all the columns that it names exist."""

    def __init__(self, *, name: str, **arguments: Any) -> None:
        super().__init__(name=name)
        self.arguments = arguments

    def statements(self, model: type[Model]) -> list[str]:
        raise NotImplementedError

    def create_sql(self, model: Any, schema_editor: Any) -> Any:
        schema_editor.deferred_sql.extend(self.statements(model))

    def constraint_sql(self, model: Any, schema_editor: Any) -> Any:
        self.create_sql(model, schema_editor)

    def validate(self, *args: Any, **kwargs: Any) -> None:
        """Only the database can tell."""

    def deconstruct(self) -> tuple[str, Any, dict[str, Any]]:
        path, positional, keywords = super().deconstruct()
        return path, positional, {**keywords, **self.arguments}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, DeferredRule) and self.deconstruct() == other.deconstruct()


class RowPolicy(DeferredRule):
    """Takes `using`, and optionally `command` and `restrictive`, as CREATE POLICY does."""

    def statements(self, model: type[Model]) -> list[str]:
        table = model._meta.db_table
        kind = "RESTRICTIVE" if self.arguments.get("restrictive") else "PERMISSIVE"
        command = self.arguments.get("command", "ALL")
        return [
            # Without FORCE the table's owner would see everything.
            f'ALTER TABLE "{table}" ENABLE ROW LEVEL SECURITY, FORCE ROW LEVEL SECURITY',
            f'CREATE POLICY "{self.name}" ON "{table}" AS {kind} FOR {command} '
            f"USING ({self.arguments['using']})",
        ]

    def remove_sql(self, model: Any, schema_editor: BaseDatabaseSchemaEditor | None) -> Any:
        return f'DROP POLICY "{self.name}" ON "{model._meta.db_table}"'


class SameClinic(DeferredRule):
    """The row that `field` points at is in this row's clinic. A plain foreign key ignores row policies."""

    def statements(self, model: Any) -> list[str]:
        field = model._meta.get_field(self.arguments["field"])
        return [
            f'ALTER TABLE "{model._meta.db_table}" ADD CONSTRAINT "{self.name}" '
            f'FOREIGN KEY (clinic_id, "{field.column}") '
            f'REFERENCES "{field.related_model._meta.db_table}" (clinic_id, id) DEFERRABLE INITIALLY DEFERRED'
        ]

    def remove_sql(self, model: Any, schema_editor: BaseDatabaseSchemaEditor | None) -> Any:
        return f'ALTER TABLE "{model._meta.db_table}" DROP CONSTRAINT "{self.name}"'


def own_patient_policy(column: str) -> RowPolicy:
    """Narrows a clinic's rows to one patient's, where the scope names a patient."""
    return RowPolicy(
        name="%(class)s_own_patient",
        # Written with OR, it would make the planner expect a two-hundredth of a clinic's rows.
        using=f"CASE WHEN {CURRENT_PATIENT} IS NULL THEN true ELSE {column} = {CURRENT_PATIENT} END",
        restrictive=True,
    )
