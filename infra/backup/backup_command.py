"""Copy the database and its objects into a new folder, whether Nightpulse is running or not."""

import argparse
from pathlib import Path

from infra.backup.folder import read_contents
from infra.backup.installation import installation_to_read
from infra.backup.report import report
from infra.local.interruption import run_until_stopped


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="nightpulse backup", description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder")
    parser.add_argument(
        "--reuse",
        type=Path,
        metavar="EARLIER",
        help="a backup on the same disk, whose objects are hard-linked",
    )
    options = parser.parse_args(argv)
    return run_until_stopped(lambda: _backup(options.folder, options.reuse), status_if_stopped=1)


def _backup(folder: Path, earlier: Path | None) -> int:
    if earlier:
        read_contents(earlier)
    with installation_to_read():
        from infra.backup.taking import take_backup  # its models need Django to be set up

        return report("Backed up", folder, take_backup(folder, earlier=earlier))
