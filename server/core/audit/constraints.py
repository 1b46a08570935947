"""What makes a table a log. Migrations refer to these classes: their SQL must keep its meaning."""

from typing import Any

from django.db.models import Model

from server.core.tenancy.constraints import DeferredRule


class Trigger(DeferredRule):
    """Takes `when`, `each` and the `body` of its function."""

    def statements(self, model: type[Model]) -> list[str]:
        given = self.arguments
        return [
            f'CREATE FUNCTION "{self.name}"() RETURNS trigger LANGUAGE plpgsql '
            f"AS $$ BEGIN {given['body']} END $$",
            f'CREATE TRIGGER "{self.name}" {given["when"]} ON "{model._meta.db_table}" '
            f'FOR EACH {given["each"]} EXECUTE FUNCTION "{self.name}"()',
        ]

    def remove_sql(self, model: Any, schema_editor: Any) -> Any:
        return f'DROP FUNCTION "{self.name}" CASCADE'
