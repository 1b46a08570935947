"""Small JSON files that hold secrets."""

import json
import os
from pathlib import Path
from typing import Any

from server.core.configuration import ConfigurationError


def read_json(path: Path) -> dict[str, Any]:
    """A file that is not there yet reads as empty."""
    try:
        return dict(json.loads(path.read_text()))
    except FileNotFoundError:
        return {}
    except (OSError, TypeError, ValueError) as error:
        raise ConfigurationError(f"Cannot read {path}: {error}") from error


def write_json(path: Path, content: dict[str, Any]) -> None:
    """Only the owner can read the file, and a crash leaves the old one or the new one, never half."""
    draft = path.with_name(f"{path.name}.new")
    with open(draft, "w", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        json.dump(content, file, indent=2)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)
