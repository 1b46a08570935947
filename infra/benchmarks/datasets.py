import os
from pathlib import Path


class NoDatasetsError(Exception):
    pass


def datasets() -> Path:
    """The folder of real recordings, which are not part of this repository."""
    if folder := os.environ.get("NIGHTPULSE_DATASETS"):
        return Path(folder)
    raise NoDatasetsError("NIGHTPULSE_DATASETS is not set")
