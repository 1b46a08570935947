"""Takes a backup of a system that may be running."""

import time
from pathlib import Path

from infra.backup import folder as layout
from infra.backup.gathering import Gathering
from infra.backup.snapshot import Snapshot, snapshot
from server.core.audit.log import OPERATOR, record_reading_all

ATTEMPTS = 6
PAUSE_S = 2  # lets a deletion that has removed an object get to its row


def take_backup(folder: Path, *, earlier: Path | None) -> layout.Contents:
    layout.create(folder)
    objects = Gathering(folder)
    if earlier:
        objects.link_from(earlier)
    with snapshot() as first:
        objects.want(first)
    for clinic_id in first.clinic_ids:
        record_reading_all(clinic_id=clinic_id, actor=OPERATOR, action="back up")
    objects.fetch()  # the bulk, with no snapshot open to hold up vacuuming
    written = _write_tables_once_objects_match(folder, objects)
    kept, missing = objects.finish()
    contents = layout.Contents(
        taken_at=written.taken_at.isoformat(timespec="seconds"),
        migrations=written.migrations,
        columns={table.name: table.columns for table in written.tables},
        clinics=len(written.clinic_ids),
        objects=kept,
        missing_objects=missing,
    )
    layout.seal(folder, contents)
    return contents


def _write_tables_once_objects_match(folder: Path, objects: Gathering) -> Snapshot:
    """An object can go after a snapshot has named it. The next snapshot names what took its place."""
    attempts = 0
    while True:
        attempts += 1
        with snapshot() as current:
            objects.want(current)
            if objects.fetch() or attempts == ATTEMPTS:
                for table in current.tables:
                    current.write_rows(table, layout.table_file(folder, table.name))
                return current
        time.sleep(PAUSE_S)
