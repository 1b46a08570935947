"""The secrets of one installation, generated on its first start."""

import secrets
from dataclasses import asdict, dataclass, field
from pathlib import Path

from infra.local.private_files import read_json, write_json


def _new_secret() -> str:
    return secrets.token_hex(32)  # hex needs no quoting in a URL or in SQL


@dataclass(frozen=True, repr=False)
class Credentials:
    secret_key: str = field(default_factory=_new_secret)
    owner_password: str = field(default_factory=_new_secret)
    app_password: str = field(default_factory=_new_secret)


def load_or_generate(data_dir: Path) -> Credentials:
    path = data_dir / "secrets.json"
    kept = read_json(path)
    credentials = Credentials(**kept)
    if asdict(credentials) != kept:
        write_json(path, asdict(credentials))
    return credentials
