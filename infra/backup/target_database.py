"""Fills an empty database, as its owner."""

import gzip
from pathlib import Path

from django.apps import apps
from django.db import connections, transaction
from django.db.backends.utils import CursorWrapper
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from infra.backup import catalog
from infra.backup.catalog import quoted
from infra.backup.folder import Contents, table_file
from server.access.accounts.models import User
from server.core.changes.models import Feed
from server.core.configuration import ConfigurationError
from server.core.tenancy.management.commands.migrate import MIGRATION_LOCK
from server.core.tenancy.roles import OWNER_ALIAS

_OWN_FUNCTIONS = """
    SELECT oid::regprocedure::text FROM pg_proc
    WHERE pronamespace = (SELECT oid FROM pg_namespace WHERE nspname = current_schema())
        AND pg_get_userbyid(proowner) = current_user
        AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = pg_proc.oid AND deptype = 'e')
"""


def known_migrations(contents: Contents) -> list[tuple[str, str]]:
    known = {".".join(node): node for node in MigrationLoader(None).graph.nodes}
    if unknown := [name for name in contents.migrations if name not in known]:
        raise ConfigurationError(
            f"The backup is from a newer Nightpulse, which has the migration {unknown[0]}: upgrade first."
        )
    return [known[name] for name in contents.migrations]


def lock(cursor: CursorWrapper) -> None:
    """Keeps migrations and other restores out until the connection closes."""
    cursor.execute(f"SELECT pg_try_advisory_lock({MIGRATION_LOCK})")
    if not cursor.fetchone()[0]:
        raise ConfigurationError("The database is being migrated, backed up or restored.")


def refuse_unless_empty(cursor: CursorWrapper) -> None:
    """Tables that a first start has made may be there. Their size is asked, which no policy can hide."""
    ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    for table in catalog.tables(cursor):
        cursor.execute("SELECT pg_relation_size(%s) > 0", [quoted(table.name)])
        is_used = cursor.fetchone()[0] and (table.has_policies or table.name == User._meta.db_table)
        if is_used or table.name not in {*ours, catalog.MIGRATIONS_TABLE}:
            raise ConfigurationError(
                f"The database is not empty (see its table {table.name}): "
                "restore into a new NIGHTPULSE_DATA_DIR, or a new database."
            )


def rebuild(cursor: CursorWrapper, migrations: list[tuple[str, str]]) -> None:
    """Makes the tables as they were when the backup was taken."""
    with transaction.atomic(OWNER_ALIAS):
        if existing := catalog.names_of(catalog.tables(cursor)):
            cursor.execute(f"LOCK {quoted(*existing)}")
            refuse_unless_empty(cursor)
            cursor.execute(f"DROP TABLE {quoted(*existing)} CASCADE")
            cursor.execute(_OWN_FUNCTIONS)
            for (function,) in cursor.fetchall():
                cursor.execute(f"DROP FUNCTION IF EXISTS {function} CASCADE")
    MigrationExecutor(connections[OWNER_ALIAS]).migrate(migrations)


def load(cursor: CursorWrapper, folder: Path, contents: Contents) -> None:
    """All rows or none. Nobody else ever sees the tables without their policies and triggers."""
    with transaction.atomic(OWNER_ALIAS):
        catalog.use_portable_text(cursor)
        tables = [table for table in catalog.tables(cursor) if table.name != catalog.MIGRATIONS_TABLE]
        if strangers := set(contents.columns) ^ set(catalog.names_of(tables)):
            raise ConfigurationError(f"The backup and its migrations disagree on the table {min(strangers)}.")
        for table in tables:
            # Triggers would report every row as changed, and stamp the audit log with today's time.
            cursor.execute(
                f"ALTER TABLE {quoted(table.name)} NO FORCE ROW LEVEL SECURITY, DISABLE TRIGGER USER"
            )
        # Also gives the tables new files, so that a rollback leaves them at size 0, and so still empty.
        cursor.execute(f"TRUNCATE {quoted(*contents.columns)}")
        for name, columns in contents.columns.items():
            if name != Feed._meta.db_table:  # a cursor into the old feed may be past changes that are lost
                _copy_in(cursor, name, columns, table_file(folder, name))
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
        for table in tables:
            force = ", FORCE ROW LEVEL SECURITY" if table.has_policies else ""
            cursor.execute(f"ANALYZE {quoted(table.name)}")
            _advance_sequences(cursor, table.name)
            cursor.execute(f"ALTER TABLE {quoted(table.name)} ENABLE TRIGGER USER{force}")


def _copy_in(cursor: CursorWrapper, table: str, columns: list[str], path: Path) -> None:
    with gzip.open(path) as rows:
        cursor.copy_expert(f"COPY {quoted(table)} ({quoted(*columns)}) FROM STDIN", rows)


def _advance_sequences(cursor: CursorWrapper, table: str) -> None:
    for sequence in connections[OWNER_ALIAS].introspection.get_sequences(cursor, table):
        highest = f"(SELECT max({quoted(sequence['column'])}) FROM {quoted(table)})"
        cursor.execute(f"SELECT setval(%s, {highest})", [quoted(sequence["name"])])
