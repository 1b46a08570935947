"""Deletes by prefix and not by the keys in rows, which also finds the objects that no row named."""

import shutil
from pathlib import Path
from uuid import UUID

from django.core.files.storage import default_storage
from storages.backends.s3 import S3Storage

from server.records.recordings import store


def delete_objects(clinic_id: UUID, patient_id: UUID) -> bool:
    """Returns whether there was anything to delete."""
    prefix = f"{clinic_id}/{patient_id}/"
    with store.reporting_outages():
        if isinstance(default_storage, S3Storage):
            return _delete_keys(default_storage, prefix)
        return _delete_folder(Path(default_storage.path(prefix)))


def _delete_keys(storage: S3Storage, prefix: str) -> bool:
    found = False
    # One by one: a request for many answers 200 even where it fails for some.
    for stored in storage.bucket.objects.filter(Prefix=prefix):
        stored.delete()
        found = True
    return found


def _delete_folder(folder: Path) -> bool:
    if found := folder.exists():
        shutil.rmtree(folder)
    return found
