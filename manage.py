#!/usr/bin/env python3
"""The `nightpulse` command."""

import os
import sys
from importlib import import_module

# These start without Django: they need no database, or they are the ones that start it.
STANDALONE_COMMANDS = {
    "up": ("infra.local.up", "run the database, broker, workers, scheduler and web server"),
    "demo": ("infra.demo.command", "`up`, with a clinic of simulated patients"),
    "backup": ("infra.backup.backup_command", "copy the database and its objects into a folder"),
    "restore": ("infra.backup.restore_command", "fill an empty installation from a backup"),
    "erasures": (
        "infra.backup.erasures_command",
        "list erased patients, and erase them again after a restore",
    ),
    "sync": ("infra.sync.command", "upload the recordings in a folder or on a card"),
    "analyze": ("algorithms.commands.analyze", "analyse one patient's files, with no server"),
    "validate": ("algorithms.commands.validate", "score one patient's estimates against reference readings"),
    "simulate": ("algorithms.commands.simulate", "write a simulated patient's files"),
}


def main() -> int:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "server.settings")
    # The matrices are small, and an idle pool of BLAS threads spins.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    command = sys.argv[1] if len(sys.argv) > 1 else "--help"
    if command in STANDALONE_COMMANDS:
        return int(import_module(STANDALONE_COMMANDS[command][0]).main(sys.argv[2:]))
    if command in ("-h", "--help"):
        print("usage: nightpulse COMMAND [--help]\n")
        for name, (_, purpose) in STANDALONE_COMMANDS.items():
            print(f"  {name:<15}{purpose}")
        print(f"  {'create_clinic':<15}add a clinic and print its API key")
        print(f"  {'invite':<15}print the link by which a person joins a clinic's portal")
        print(f"  {'help':<15}list the other administrative commands")
        return 0
    return int(import_module("server.core.command_line").main(sys.argv[1:]))


if __name__ == "__main__":
    sys.exit(main())
