"""Where this installation keeps its state and finds its servers. Needs no Django."""

import json
import os
from dataclasses import dataclass
from pathlib import Path

LOCAL_SERVICES_FILE = "services.json"


class ConfigurationError(Exception):
    """The installation cannot run as it is set up. The message is one line that says what to change."""


@dataclass(frozen=True)
class Services:
    """An empty value is not configured."""

    secret_key: str
    database_url: str
    database_owner_url: str  # for migrations alone
    redis_url: str


def data_dir() -> Path:
    if chosen := os.environ.get("NIGHTPULSE_DATA_DIR"):
        return Path(chosen).expanduser().absolute()
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "nightpulse"


def services() -> Services:
    """The environment's settings, filled in with what `nightpulse up` left in the data folder."""
    local = _local_services()
    database = os.environ if os.environ.get("DATABASE_URL") else local
    return Services(
        secret_key=os.environ.get("SECRET_KEY") or local.get("SECRET_KEY", ""),
        database_url=database.get("DATABASE_URL", ""),
        database_owner_url=database.get("DATABASE_OWNER_URL") or database.get("DATABASE_URL", ""),
        redis_url=os.environ.get("REDIS_URL") or local.get("REDIS_URL", ""),
    )


def _local_services() -> dict[str, str]:
    path = data_dir() / LOCAL_SERVICES_FILE
    try:
        return dict(json.loads(path.read_text()))
    except (FileNotFoundError, NotADirectoryError):
        return {}
    except (OSError, ValueError) as error:
        raise ConfigurationError(f"Cannot read {path}: {error}") from error
