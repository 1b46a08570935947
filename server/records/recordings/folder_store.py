import os
from pathlib import Path
from typing import Any

from django.core.files.storage import FileSystemStorage


class DurableFolderStorage(FileSystemStorage):
    """A private folder whose `save` returns only when the bytes would survive a power cut, as S3's does."""

    def __init__(self, location: Path) -> None:
        super().__init__(location, file_permissions_mode=0o600, directory_permissions_mode=0o700)

    def _save(self, name: str, content: Any) -> str:
        try:
            saved: str = super()._save(name, content)  # type: ignore[misc]
        except OSError:
            Path(self.path(name)).unlink(missing_ok=True)  # half an object only fills a full disk further
            raise
        for relative in (Path(saved), *Path(saved).parents):
            descriptor = os.open(Path(self.location, relative), os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)
        return saved
