"""Restores a verified backup. The rows come last and at once, so until then the target counts as empty."""

from pathlib import Path

from django.core.management import call_command
from django.db import connection, connections

from infra.backup import target_database, target_store
from infra.backup.folder import Contents
from server.core.audit.log import OPERATOR, record
from server.core.tenancy.roles import OWNER_ALIAS
from server.core.tenancy.selectors import all_clinic_ids


def restore_backup(folder: Path, contents: Contents) -> None:
    migrations = target_database.known_migrations(contents)
    connection.ensure_connection()  # a wrong DATABASE_URL would otherwise show only at the very end
    with connections[OWNER_ALIAS].cursor() as cursor:
        target_database.lock(cursor)
        target_database.refuse_unless_empty(cursor)
        target_store.refuse_unless_empty(folder)
        target_database.rebuild(cursor, migrations)
        target_store.fill(folder)
        target_database.load(cursor, folder, contents)
    target_store.finish()
    call_command("migrate", verbosity=0)
    for clinic_id in all_clinic_ids():
        record(clinic_id=clinic_id, actor=OPERATOR, action="restore backup", all_patients=True)
