"""What the demo's clinic and phones remember from one run to the next."""

import secrets
from dataclasses import asdict, dataclass, field
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Self

from infra.demo.patients import NIGHTS
from infra.local.private_files import read_json, write_json


@dataclass(repr=False)
class DemoState:
    path: Path
    first_evening: date  # kept, so that a run on another day sends the same week
    api_key: str = ""
    device_tokens: dict[str, str] = field(default_factory=dict)  # by patient id
    finished_cases: list[str] = field(default_factory=list)  # left alone, so that a visitor's changes last
    accounts: dict[str, str] = field(default_factory=dict)  # each role's e-mail address
    password: str = field(default_factory=lambda: secrets.token_urlsafe(12))  # of every account

    @classmethod
    def load(cls, data_dir: Path) -> Self:
        path = data_dir / "demo.json"
        if kept := read_json(path):
            return cls(path, date.fromisoformat(kept.pop("first_evening")), **kept)
        # The week ends yesterday morning, so that no reading lies in the future.
        return cls(path, datetime.now(UTC).date() - timedelta(days=NIGHTS + 1))

    def save(self) -> None:
        kept = asdict(self) | {"first_evening": self.first_evening.isoformat()}
        del kept["path"]
        write_json(self.path, kept)
