"""What the demo's clinic and phones remember from one run to the next."""

from dataclasses import dataclass, field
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

    @classmethod
    def load(cls, data_dir: Path) -> Self:
        path = data_dir / "demo.json"
        if kept := read_json(path):
            return cls(
                path, date.fromisoformat(kept["first_evening"]), kept["api_key"], kept["device_tokens"]
            )
        # The week ends yesterday morning, so that no reading lies in the future.
        return cls(path, datetime.now(UTC).date() - timedelta(days=NIGHTS + 1))

    def save(self) -> None:
        first_evening = self.first_evening.isoformat()
        write_json(
            self.path,
            {"first_evening": first_evening, "api_key": self.api_key, "device_tokens": self.device_tokens},
        )
