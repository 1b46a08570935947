"""Check a backup, then restore it into an empty data folder, or an empty database and object store."""

import argparse
from pathlib import Path

from django.core.management import call_command
from django.db import connection, connections

from infra.backup import target_database, target_store
from infra.backup.folder import Contents, verify
from infra.backup.installation import installation_to_fill
from infra.backup.report import report
from infra.local.interruption import run_until_stopped
from server.core.audit.log import OPERATOR, record
from server.core.tenancy.roles import OWNER_ALIAS
from server.core.tenancy.selectors import all_clinic_ids


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="nightpulse restore", description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="what `nightpulse backup` wrote")
    parser.add_argument("--check", action="store_true", help="only check that the backup is intact")
    options = parser.parse_args(argv)
    return run_until_stopped(lambda: _restore(options.folder, only_check=options.check), status_if_stopped=1)


def _restore(folder: Path, *, only_check: bool) -> int:
    contents = verify(folder)
    if only_check:
        return report("Checked", folder, contents)
    with installation_to_fill():
        from infra.backup.restore_command import restore_backup

        restore_backup(folder, contents)
    status = report("Restored", folder, contents)
    print("Patients who were erased since then are back: run `nightpulse erasures apply` before you start.")
    return status


def restore_backup(folder: Path, contents: Contents) -> None:
    """The rows come last and at once, so until then the target counts as empty."""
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
