"""Check a backup, then restore it into an empty data folder, or an empty database and object store."""

import argparse
from pathlib import Path

from infra.backup.folder import verify
from infra.backup.installation import installation_to_fill
from infra.backup.report import report
from infra.local.interruption import run_until_stopped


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
        from infra.backup.restoring import restore_backup  # its models need Django to be set up

        restore_backup(folder, contents)
    status = report("Restored", folder, contents)
    print("Patients who were erased since then are back: run `nightpulse erasures apply` before you start.")
    return status
