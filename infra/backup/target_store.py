"""Fills an empty object store."""

from pathlib import Path

from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from infra.backup import folder as layout
from server.core.configuration import ConfigurationError
from server.records.recordings.store import reporting_outages

# Says which backup the objects beside it came from, so that its restore can be run again.
UNFINISHED = "unfinished-restore"


def refuse_unless_empty(folder: Path) -> None:
    """Two installations on one store would delete each other's objects as they tidy."""
    with reporting_outages():
        if _holds_objects("") and not _is_unfinished_restore_of(folder):
            raise ConfigurationError(
                "The object store is not empty: restore into a new NIGHTPULSE_DATA_DIR, or a new S3_BUCKET."
            )


def fill(folder: Path) -> None:
    with reporting_outages():
        if not _is_unfinished_restore_of(folder):
            default_storage.save(UNFINISHED, ContentFile(_identity(folder)))
        for key, _ in layout.listed_objects(folder):
            default_storage.delete(key)  # an earlier attempt may have left half of it
            with (folder / layout.OBJECTS / key).open("rb") as file:
                default_storage.save(key, File(file))


def finish() -> None:
    with reporting_outages():
        default_storage.delete(UNFINISHED)


def _holds_objects(prefix: str) -> bool:
    try:
        folders, names = default_storage.listdir(prefix)
    except FileNotFoundError:
        return False
    return bool(names) or any(_holds_objects(f"{prefix}{name}/") for name in folders)


def _is_unfinished_restore_of(folder: Path) -> bool:
    if not default_storage.exists(UNFINISHED):
        return False
    with default_storage.open(UNFINISHED) as mark:
        return bool(mark.read() == _identity(folder))


def _identity(folder: Path) -> bytes:
    return layout.sha256_of(folder / layout.MANIFEST).encode()
