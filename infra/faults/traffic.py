"""The phones that upload, and the reader that polls, all through a run."""

import time
from dataclasses import replace
from functools import partial
from itertools import count
from threading import Event

from infra.faults.cases import Case
from infra.faults.ledger import Upload
from infra.faults.phone import Phone, Transfer, patiently
from infra.faults.scene import Scene
from infra.faults.verdict import Listing, judge_listing

CHUNK_BYTES = 8192
CHUNK_EVERY_S = 0.4
SLOWER_WHEN_BEHIND = 8  # or a busy machine would pile up a backlog that no fault caused
CHUNKS_PER_READING = 4
POLL_EVERY_S = 0.7


def keep_syncing(scene: Scene, case: Case, enough: Event) -> None:
    """One patient after another. The last one's files are sent to their end, with no more pauses."""
    sent: list[Upload] = []
    while not (sent and enough.is_set()):
        phone = Phone(scene.clinic, scene.ledger, case)
        for path in case.files:
            transfer = phone.begin(path, chunk_bytes=CHUNK_BYTES)
            behind = len(sent) > 1 and not scene.receiver.types_for(sent[-2].id)
            _send(phone, transfer, enough, pause_s=CHUNK_EVERY_S * (SLOWER_WHEN_BEHIND if behind else 1))
            sent.append(transfer.upload)
        phone.post_readings()


def _send(phone: Phone, transfer: Transfer, enough: Event, *, pause_s: float) -> None:
    for chunk in count():
        if transfer.finished:
            return
        transfer.send_chunk()
        if chunk % CHUNKS_PER_READING == 0:
            phone.post_readings(1)
        enough.wait(pause_s)


def keep_reading(scene: Scene, enough: Event) -> int:
    """Judges each answer by what was acknowledged before it was asked for. Returns how many it judged."""
    polls = 0
    while not enough.is_set():
        if recent := scene.ledger.accounts[-8:]:
            live = recent[polls % len(recent)]
            account = replace(
                live, uploads=[replace(each) for each in live.uploads], readings=[*live.readings]
            )
            scene.ledger.violations.extend(judge_listing(account, listing_of(scene, account.patient_id)))
            polls += 1
        time.sleep(POLL_EVERY_S)
    return polls


def listing_of(scene: Scene, patient_id: str) -> Listing:
    routes = ("recordings/", "cuff-readings/?from=2000-01-01", "nights/")
    calls = (partial(scene.clinic.every, f"/api/v1/patients/{patient_id}/{route}") for route in routes)
    return Listing(*(patiently(scene.ledger, "a read", call) for call in calls))
