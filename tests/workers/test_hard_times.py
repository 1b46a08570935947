"""A backlog outlasts a full disk and a dead worker's lock, and leaves nothing on the broker."""

import errno
import gzip
from contextlib import suppress

import pytest
from django.db import connections

from algorithms.readers.unpacking import Scratch
from server.core.jobs.models import Job
from server.core.jobs.runner import MAX_ATTEMPTS
from server.core.tenancy.scope import dispatcher_scope
from server.records.recordings import store
from tests.support.samples import timing_series
from tests.support.work import run_message, run_workers, sweep, take_messages
from workers.app import app


def statuses(patient):
    return [row["status"] for row in patient.list("recordings")]


def no_space(*args, **kwargs):
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.mark.parametrize(
    ("owner", "step"), [(store, "copy_into"), (Scratch, "claim")], ids=["copy", "unpack"]
)
def test_a_workers_full_disk_fails_no_recording(patient, phone, monkeypatch, owner, step):
    phone.upload(gzip.compress(timing_series(minutes=30)))
    with monkeypatch.context() as patch:
        patch.setattr(owner, step, no_space)
        for minute in range(1, MAX_ATTEMPTS + 3):
            with suppress(OSError):
                run_workers()
            sweep(minute)
        assert statuses(patient) == ["processing"]
    sweep(60)
    run_workers()
    assert statuses(patient) == ["done"]


def test_a_lock_holds_up_only_its_own_recording_and_ends_with_its_worker(patient, phone):
    phone.upload(timing_series(minutes=30))
    (message,) = take_messages("extract")
    with dispatcher_scope():
        job = Job.awaited.get()
    key = int.from_bytes(job.id.bytes[:8], signed=True)
    with connections["owner"].cursor() as worker:
        worker.execute("SELECT pg_advisory_lock(%s)", [key])
    try:
        run_message(message)
        phone.upload(timing_series(minutes=20))
        run_workers()
        assert sorted(statuses(patient)) == ["done", "queued"]
    finally:
        connections["owner"].close()
    with connections["owner"].cursor() as cursor:  # waits until Postgres has seen the worker go
        cursor.execute("SELECT pg_advisory_xact_lock(%s)", [key])
    sweep(1)
    run_workers()
    assert statuses(patient) == ["done", "done"]


def test_every_connection_asks_postgres_to_notice_a_lost_host(backend):
    connections["default"].close()
    with connections["default"].cursor() as cursor:  # on a Unix socket, the values read as 0
        cursor.execute("SELECT name FROM pg_settings WHERE name LIKE 'tcp%' AND source = 'session'")
        asked = {name for (name,) in cursor}
    assert asked == {"tcp_user_timeout", *(f"tcp_keepalives_{one}" for one in ("idle", "interval", "count"))}


def test_workers_publish_no_results_and_no_events():
    assert app.conf.task_ignore_result
    assert not app.conf.worker_send_task_events
    assert not app.conf.task_send_sent_event
