"""Compares what the server shows with the ledger. Each function yields what is wrong, as sentences."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from infra.faults.ledger import Account, Upload, reading_of
from infra.faults.receiver import FAILED, PROCESSED

Document = dict[str, Any]


@dataclass(frozen=True)
class Listing:
    """A patient, as the API lists them at any moment."""

    recordings: list[Document]
    readings: list[Document]
    nights: list[Document]


@dataclass(frozen=True)
class Outcome:
    """What became of an upload in the end."""

    status: str
    error: str | None
    downloaded_sha256: str
    extractions: int
    events: list[str]  # the type of each distinct webhook-id
    windows: list[Document]


def judge_listing(account: Account, listing: Listing) -> Iterator[str]:
    """Holds in the middle of a fault too, if the account was copied before the listing was asked for."""
    received = {recording["id"]: recording["received"] for recording in listing.recordings}
    for upload in account.uploads:
        if upload.id not in received:
            yield f"Upload {upload.id} is gone."
        elif received[upload.id] < upload.acknowledged:
            yield f"Upload {upload.id} has {received[upload.id]} of {upload.acknowledged} acknowledged bytes."
    listed = Counter(map(reading_of, listing.readings))
    if lost := Counter(account.readings) - listed:
        yield f"Patient {account.patient_id} lost {lost.total()} acknowledged readings."
    if extra := listed - Counter(map(reading_of, account.analysis["cuff_readings"])):
        yield f"Patient {account.patient_id} has {extra.total()} readings that are repeated or not theirs."
    if _dates(listing.nights) - _dates(account.analysis["nights"]):
        yield f"Patient {account.patient_id} has a night that is repeated or not theirs."


def judge_end(account: Account, listing: Listing, outcomes: list[Outcome]) -> Iterator[str]:
    yield from judge_listing(account, listing)
    known = {upload.id for upload in account.uploads}
    # An upload whose creation was never answered stays behind, and must be empty.
    if any(each["received"] for each in listing.recordings if each["id"] not in known):
        yield f"Patient {account.patient_id} has a recording that their phone did not send."
    for upload, outcome, expected in zip(
        account.uploads, outcomes, account.analysis["recordings"], strict=True
    ):
        yield from (f"Recording {upload.id} {flaw}." for flaw in _flaws(upload, outcome, expected["windows"]))
    nights = [] if any(upload.poisoned for upload in account.uploads) else account.analysis["nights"]
    if not _agree(sorted(listing.nights, key=lambda night: night["date"]), nights):
        yield f"Patient {account.patient_id} has other nights than an undisturbed analysis gives."


def _flaws(upload: Upload, outcome: Outcome, windows: list[Document]) -> Iterator[str]:
    status, extractions, event = ("failed", 0, FAILED) if upload.poisoned else ("done", 1, PROCESSED)
    if outcome.downloaded_sha256 != upload.sha256:
        yield "downloads as other bytes than were sent"
    if outcome.status != status:
        yield f"is {outcome.status} and not {status} (error: {outcome.error})"
    if outcome.extractions != extractions:
        yield f"has {outcome.extractions} extractions"
    if outcome.events != [event]:
        yield f"was announced as {outcome.events}"
    if upload.poisoned and "crashed" not in (outcome.error or ""):
        yield "does not name the crashes as its cause"
    if not upload.poisoned and not _agree(outcome.windows, windows):
        yield "has other windows than an undisturbed analysis gives"


def _dates(nights: list[Document]) -> Counter[str]:
    return Counter(night["date"] for night in nights)


def _agree(shown: list[Document], expected: list[Document]) -> bool:
    """The API adds fields of its own, such as ids."""
    return len(shown) == len(expected) and all(
        part.items() <= whole.items() for whole, part in zip(shown, expected, strict=True)
    )
