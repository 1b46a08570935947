"""Reads the whole database as of one moment, as the app's role: no role may see past the row policies."""

import gzip
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.db import connection, transaction
from django.db.backends.utils import CursorWrapper

from infra.backup import catalog
from infra.backup.catalog import Table, quoted
from server.core.configuration import ConfigurationError
from server.core.tenancy.management.commands.migrate import MIGRATION_LOCK
from server.core.tenancy.scope import clinic_scope
from server.core.tenancy.selectors import all_clinic_ids


class Snapshot:
    def __init__(self, cursor: CursorWrapper) -> None:
        self._cursor = cursor
        found = catalog.tables(cursor)
        if catalog.MIGRATIONS_TABLE not in catalog.names_of(found):
            raise ConfigurationError("There is nothing to back up: this database has never been migrated.")
        self.tables = [table for table in found if table.name != catalog.MIGRATIONS_TABLE]
        self.clinic_ids = all_clinic_ids()
        cursor.execute(
            f"SELECT now(), array_agg(app || '.' || name ORDER BY id) FROM {catalog.MIGRATIONS_TABLE}"
        )
        self.taken_at, self.migrations = cursor.fetchone()

    def write_rows(self, table: Table, path: Path) -> None:
        with gzip.open(path, "wb", compresslevel=1) as file:
            self._copy(table, f"SELECT {quoted(*table.columns)} FROM {quoted(table.name)}", file)

    def write_object_list(self, file: IO[bytes]) -> None:
        """A key and a size on each line. A clinic's newest come first, as they go soonest."""
        for table in self.tables:
            if table.names_objects:
                query = f"SELECT key, size FROM {quoted(table.name)} WHERE key <> '' ORDER BY created_at DESC"
                self._copy(table, query, file)

    def _copy(self, table: Table, query: str, file: IO[bytes] | gzip.GzipFile) -> None:
        statement = f"COPY ({query}) TO STDOUT"
        if not table.has_policies:
            self._cursor.copy_expert(statement, file)
            return
        for clinic_id in self.clinic_ids:
            with clinic_scope(clinic_id):
                self._cursor.copy_expert(statement, file)


@contextmanager
def snapshot() -> Iterator[Snapshot]:
    with connection.cursor() as cursor:
        # A table that a migration rewrites would read as empty in an older snapshot.
        cursor.execute(f"SELECT pg_advisory_lock_shared({MIGRATION_LOCK})")
        try:
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                catalog.use_portable_text(cursor)
                yield Snapshot(cursor)
        finally:
            connection.close()  # and with it the lock
