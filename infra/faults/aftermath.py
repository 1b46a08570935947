"""Once the faults are over: waits for the stack to catch up by itself, and gathers what it holds."""

import hashlib
from collections.abc import Iterator
from functools import partial

import requests

from infra.faults.ledger import Upload
from infra.faults.phone import patiently
from infra.faults.scene import Scene
from infra.faults.traffic import listing_of
from infra.faults.verdict import Outcome, judge_end
from infra.faults.waiting import wait_for


def wait_until_processed(scene: Scene) -> None:
    """Every sound recording has ended, and every cuff reading is in its patient's results."""
    sound = {upload.id for upload in scene.ledger.uploads if not upload.poisoned}

    def all_ended() -> bool:
        recordings = patiently(scene.ledger, "a read", partial(scene.clinic.every, "/api/v1/recordings/"))
        return all(each["status"] in ("done", "failed") for each in recordings if each["id"] in sound)

    wait_for("every recording to be processed", all_ended, every_s=1)
    wait_for("every assessment", lambda: not scene.database.assessments_due(), every_s=0.5)


def judge_everything(scene: Scene) -> Iterator[str]:
    uploads = scene.ledger.uploads
    wait_for("every recording's webhook", lambda: all(scene.receiver.types_for(each.id) for each in uploads))
    wait_for("the last webhooks to be sent", lambda: not scene.database.deliveries_due(), every_s=0.5)
    for account in scene.ledger.accounts:
        outcomes = [_outcome(scene, upload) for upload in account.uploads]
        yield from judge_end(account, listing_of(scene, account.patient_id), outcomes)
    if left := scene.stack.scratch_copies():
        yield f"Killed workers left {left} scratch copies behind."


def _outcome(scene: Scene, upload: Upload) -> Outcome:
    route = f"/api/v1/recordings/{upload.id}/"
    recording = scene.clinic.get(route)
    original = requests.get(f"{scene.clinic.url}{route}original/", headers=scene.clinic.headers, timeout=60)
    return Outcome(
        status=recording["status"],
        error=recording["error"],
        downloaded_sha256=hashlib.sha256(original.content).hexdigest(),
        extractions=scene.database.extractions(upload.id),
        events=scene.receiver.types_for(upload.id),
        windows=scene.clinic.get(f"{route}windows/")["results"] if recording["status"] == "done" else [],
    )
