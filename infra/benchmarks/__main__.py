"""Runs the benchmarks and prints their report. Exits with 1 if a target was missed."""

import argparse
import os
import platform
import sys
from importlib import import_module

from infra.benchmarks.datasets import NoDatasetsError
from infra.benchmarks.outside_servers import NotInstalledError

# Modules with a `run()` that yields tables.
BENCHMARKS = (
    "simulated_signals",
    "real_signals",
    "oxygen_and_rhythm",
    "real_sleep",
    "real_night_cuffs",
    "extraction_speed",
    "simulated_weeks",
    "simulated_night_cuffs",
    "simulated_days",
    "simulated_changes",
    "real_hours",
    "lab_subjects",
    "naptics_nights",
    "reassessment_speed",
    "upload_speed",
    "portal_speed",
    "export_speed",
    "morning_rush",
    "scale_out",
)


def main() -> int:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"default: all of {', '.join(BENCHMARKS)}")
    names = parser.parse_args().names or BENCHMARKS
    if unknown := set(names) - set(BENCHMARKS):
        parser.error(f"there is no benchmark {', '.join(unknown)}; choose from {', '.join(BENCHMARKS)}")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}.")
    misses = 0
    for name in names:
        try:
            for table in import_module(f"infra.benchmarks.{name}").run():
                print(f"\n{table}", flush=True)
                misses += table.misses
        except (NoDatasetsError, NotInstalledError) as error:
            print(f"\nSkipped {name}: {error}.")
    print(f"\nTargets missed: {misses}")
    return 1 if misses else 0


if __name__ == "__main__":
    sys.exit(main())
