"""Faults of storage. Each lasts until both a phone and a job have run into it."""

import re
from contextlib import ExitStack

from infra.faults.kills import attempts_so_far
from infra.faults.scene import Scene
from infra.faults.waiting import wait_for


def store(scene: Scene) -> str:
    with ExitStack() as outage:
        with scene.extraction_under_way(scene.random.choice(["GET", "PUT"])) as upload:
            attempt, refused = attempts_so_far(scene, upload), scene.ledger.chunks_refused()
            outage.enter_context(scene.store.failing())
        wait_for("the job to get its attempt back", lambda: scene.database.attempts(upload.id) == attempt - 1)
        wait_for("a chunk to be refused", lambda: scene.ledger.chunks_refused() > refused)
    return (
        f"{scene.ledger.chunks_refused() - refused} chunks got a 503, and an extraction got its attempt back"
    )


def disk(scene: Scene) -> str:
    log = scene.stack.data_dir / "logs" / "postgres.log"
    log.write_bytes(b"")

    def panic() -> str | None:
        return next(iter(re.findall(f"PANIC: +(.*{scene.disk.error})", log.read_text())), None)

    with ExitStack() as outage:
        with scene.extraction_under_way("GET") as upload:
            refused = scene.ledger.chunks_refused()
            outage.enter_context(scene.disk.full())
        wait_for("the extraction to give up its copy", lambda: not scene.stack.working_on(upload.id))
        wait_for("a chunk to be refused", lambda: scene.ledger.chunks_refused() > refused)
        scene.database.write_log_until_refused()
        cause = wait_for("Postgres to stop for lack of room", panic)
    return f"a chunk got a 503, an extraction gave up, and Postgres stopped: {cause}"
