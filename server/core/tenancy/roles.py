"""The app's database role: it may read and write rows, and may not get around their policies."""

from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, transaction
from django.db.backends.base.base import BaseDatabaseWrapper

from server.core.configuration import ConfigurationError

OWNER_ALIAS = "owner"
APPEND_ONLY_TABLES = ("audit_entry", "audit_mention")


def refuse_privileged_role(connection: BaseDatabaseWrapper, **signal: Any) -> None:
    """Runs on every new connection, because such a role would see all clinics with no sign of trouble."""
    if connection.alias != DEFAULT_DB_ALIAS:
        return
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT current_user FROM pg_roles "
            "WHERE (rolsuper OR rolbypassrls) AND pg_has_role(oid, 'MEMBER')"
        )
        privileged = cursor.fetchone()
    if privileged:
        connection.close()
        raise ConfigurationError(
            f"The database role {privileged[0]} can bypass row-level security, which keeps clinics apart: "
            "give DATABASE_URL a role that is neither SUPERUSER nor BYPASSRLS."
        )


def current_role(alias: str) -> str:
    with connections[alias].cursor() as cursor:
        cursor.execute("SELECT current_user")
        return str(cursor.fetchone()[0])


def grant_row_access(role: str) -> None:
    owner = connections[OWNER_ALIAS]
    quoted_role = '"' + role.replace('"', '""') + '"'
    is_owner = role == current_role(OWNER_ALIAS)  # and needs its rights to migrate
    with transaction.atomic(OWNER_ALIAS), owner.cursor() as cursor:
        for name in owner.introspection.django_table_names(only_existing=True):
            table = owner.ops.quote_name(name)
            if name not in APPEND_ONLY_TABLES:
                cursor.execute(f"GRANT SELECT, INSERT, UPDATE, DELETE ON {table} TO {quoted_role}")
            elif not is_owner:
                cursor.execute(f"REVOKE ALL ON {table} FROM PUBLIC, {quoted_role}")
                cursor.execute(f"GRANT SELECT, INSERT ON {table} TO {quoted_role}")
        cursor.execute(f"GRANT SELECT ON django_migrations TO {quoted_role}")
