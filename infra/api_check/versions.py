"""The versions of the document that clients may have been written against."""

import subprocess
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

import yaml

from infra.api_check.compatibility import breaking_changes
from infra.api_check.references import Node

COMMITTED = Path("docs/openapi.yaml")
BASELINE = Path("infra/api_check/baseline.yaml")


def complaints(root: Path, current: str) -> list[str]:
    """Why `current`, which is what the code serves, may not be merged."""
    document = _parsed(current)
    first_broken: dict[str, str] = {}
    for name, earlier in _earlier_versions(root):
        if earlier != current:
            for change in breaking_changes(_parsed(earlier), document):
                first_broken.setdefault(change, name)
    found = [f"Breaks clients of {name}: {change}" for change, name in first_broken.items()]
    if (root / COMMITTED).read_text(encoding="utf-8") != current:
        found.append(f"{COMMITTED} is stale. Run `make schema`.")
    return found


def accept(root: Path, current: str) -> None:
    """The time makes the file change even if the document has only gone back to the last baseline."""
    heading = f"# Written by `make schema ARGS=--accept-breaking` at {datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}\n"
    (root / BASELINE).write_text(heading + current, encoding="utf-8")


def _earlier_versions(root: Path) -> Iterator[tuple[str, str]]:
    """The baseline, and each version committed since, so that what was added later is protected too."""
    yield "the baseline", (root / BASELINE).read_text(encoding="utf-8")
    accepted = _git(root, "log", "-1", "--format=%h", "--", str(BASELINE)).strip()
    if not accepted or _git(root, "status", "--porcelain", "--", str(BASELINE)):
        return
    since = _git(root, "log", "--format=%h", "--ancestry-path", f"{accepted}..HEAD", "--", str(COMMITTED))
    # In a shallow clone `accepted` is the oldest commit at hand, whose document may be a later one.
    for commit in [accepted, *reversed(since.split())]:
        if text := _git(root, "show", f"{commit}:./{COMMITTED.as_posix()}"):
            yield f"commit {commit}", text


def _git(root: Path, *arguments: str) -> str:
    """Empty where there is no history to ask, as in a source archive."""
    try:
        done = subprocess.run(["git", *arguments], cwd=root, capture_output=True, encoding="utf-8")
    except FileNotFoundError:
        return ""
    return done.stdout if done.returncode == 0 else ""


def _parsed(text: str) -> Node:
    return dict(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))
