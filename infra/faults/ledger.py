"""What the phones were promised, and whatever went wrong on the way."""

from dataclasses import dataclass, field
from datetime import datetime
from http import HTTPStatus
from typing import Any

Reading = tuple[datetime, float, float]


def reading_of(document: dict[str, Any]) -> Reading:
    return datetime.fromisoformat(document["time"]), document["systolic"], document["diastolic"]


@dataclass
class Upload:
    id: str
    size: int
    sha256: str
    acknowledged: int = 0
    poisoned: bool = False


@dataclass
class Account:
    """One patient's page of the ledger."""

    patient_id: str
    analysis: dict[str, Any]  # of all that the phone has to send, undisturbed
    uploads: list[Upload] = field(default_factory=list)
    readings: list[Reading] = field(default_factory=list)


@dataclass
class Ledger:
    """Many threads write to it, and only by appending."""

    accounts: list[Account] = field(default_factory=list)
    setbacks: list[tuple[str, int | None]] = field(default_factory=list)  # a request, and its status if any
    violations: list[str] = field(default_factory=list)

    @property
    def uploads(self) -> list[Upload]:
        return [upload for account in self.accounts for upload in account.uploads]

    def note_setback(self, request: str, status: int | None) -> None:
        self.setbacks.append((request, status))
        # A chunk's retry may be overtaken by the request that it repeats.
        overtaken = (request, status) == ("a chunk", HTTPStatus.CONFLICT)
        if status not in (None, HTTPStatus.SERVICE_UNAVAILABLE) and not overtaken:
            self.violations.append(f"The answer to {request} was {status}.")

    def note_offset(self, upload: Upload, offset: int) -> None:
        if offset < upload.acknowledged:
            self.violations.append(f"Upload {upload.id} went back from {upload.acknowledged} to {offset}.")
        upload.acknowledged = offset

    def chunks_refused(self) -> int:
        return self.setbacks.count(("a chunk", HTTPStatus.SERVICE_UNAVAILABLE))
