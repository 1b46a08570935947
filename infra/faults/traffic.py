"""The phones that upload, and the reader that polls, all through a run."""

import time
from dataclasses import replace
from functools import partial
from itertools import count
from threading import Event

from infra.faults.cases import Case
from infra.faults.phone import Phone, patiently
from infra.faults.scene import Scene
from infra.faults.verdict import Listing, judge_listing

CHUNK_BYTES = 8192
CHUNK_EVERY_S = 0.4
CHUNKS_PER_READING = 4
POLL_EVERY_S = 0.7


def keep_syncing(scene: Scene, case: Case, enough: Event) -> None:
    """One patient after another. The last one's files are sent to their end, with no more pauses."""
    while True:
        phone = Phone(scene.clinic, scene.ledger, case)
        for path in case.files:
            transfer = phone.begin(path, chunk_bytes=CHUNK_BYTES)
            for chunk in count():
                if transfer.finished:
                    break
                transfer.send_chunk()
                if chunk % CHUNKS_PER_READING == 0:
                    phone.post_readings(1)
                enough.wait(CHUNK_EVERY_S)
        phone.post_readings()
        if enough.is_set():
            return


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
