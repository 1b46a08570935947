import argparse
import os
import sys
from pathlib import Path

import django

from infra.api_check.versions import BASELINE, COMMITTED, accept, complaints

ROOT = Path(__file__).parents[2]


def served_document() -> str:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "server.settings")
    django.setup()
    from server.api.openapi.document import as_yaml

    return as_yaml().decode()


def main() -> None:
    parser = argparse.ArgumentParser(prog="make schema", description=f"Rewrites {COMMITTED}, and checks it.")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--check", action="store_true", help="write nothing, and fail if it is stale")
    mode.add_argument("--accept-breaking", action="store_true", help="make this version the baseline")
    options = parser.parse_args()

    current = served_document()
    if not options.check:
        (ROOT / COMMITTED).write_text(current, encoding="utf-8")
    found = complaints(ROOT, current)
    if options.accept_breaking:
        accept(ROOT, current)
        print(*found, f"Accepted. Commit {BASELINE} together with {COMMITTED}.", sep="\n")
    elif found:
        sys.exit("\n".join([*found, "docs/api.md says what to do."]))


if __name__ == "__main__":
    main()
