from concurrent.futures import ThreadPoolExecutor
from queue import LifoQueue
from types import SimpleNamespace
from uuid import uuid4

import pytest
from django.db import connection, connections, transaction
from django.urls import reverse

from server import gunicorn_settings
from server.access.credentials.models import Device
from server.core import shared_connections
from server.core.tenancy.scope import clinic_scope
from server.records.recordings import uploads


@pytest.fixture
def free(backend, monkeypatch):
    """The free connections of a web process that has only one."""
    queue = LifoQueue()
    monkeypatch.setattr(shared_connections, "_free", queue)
    shared_connections.share(1)
    [only] = queue.queue
    yield queue
    only.close()


def as_request(work, path="/"):
    """On a thread of its own, between the web server's hooks."""

    def serve():
        gunicorn_settings.pre_request(None, SimpleNamespace(path=path))
        try:
            return work()
        finally:
            gunicorn_settings.post_request(None, None, None, None)

    with ThreadPoolExecutor(1) as thread:
        return thread.submit(serve).result()


def postgres_process():
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_backend_pid()")
        return cursor.fetchone()[0]


def test_requests_on_different_threads_use_one_connection(free):
    assert as_request(postgres_process) == as_request(postgres_process) != postgres_process()


def test_an_upload_lets_a_read_have_its_connection_while_it_waits_for_bytes(free, clinic, phone):
    with clinic_scope(clinic.id):
        recording = uploads.begin_upload(device=Device.objects.get(), filename="night.edf", size=3)
    readers = []

    def blocks():
        yield b"a"
        assert free.qsize() == 1
        readers.append(as_request(postgres_process))
        yield b"b"

    def upload():
        uploads.append(recording=recording, offset=0, blocks=blocks())
        return postgres_process()

    assert [as_request(upload)] == readers
    assert (recording.received, free.qsize()) == (2, 1)


def test_an_upload_has_the_turn_only_while_it_has_a_connection_and_a_read_takes_none(free):
    turn_taken = shared_connections._turn.locked

    def request():
        before = turn_taken()
        with shared_connections.without_connection():
            meanwhile = turn_taken()
        return before, meanwhile, turn_taken()

    assert as_request(request, reverse("upload", args=[uuid4()])) == (True, False, True)
    assert as_request(request, "/api/v1/worklist/") == (False, False, False)


def test_an_upload_that_is_stuck_in_its_turn_stops_no_other(free, monkeypatch):
    monkeypatch.setattr(shared_connections, "UPLOAD_LOCK_TIMEOUT_S", 0.01)
    with shared_connections._turn:
        assert as_request(postgres_process, reverse("upload", args=[uuid4()]))
        assert shared_connections._turn.locked()


def test_an_open_transaction_is_never_lent_to_another_request(free):
    def wait_in_transaction():
        with transaction.atomic(), shared_connections.without_connection():
            return free.qsize(), connections["default"].in_atomic_block

    assert as_request(wait_in_transaction) == (0, True)


def test_a_download_holds_no_connection_while_its_client_reads(free, clinic, phone):
    recording = phone.upload(b"x" * 300_000)

    def download():
        response = clinic.api.get(f"/api/v1/recordings/{recording}/original/")
        return [(len(block), free.qsize()) for block in response.streaming_content]

    sizes, free_meanwhile = zip(*as_request(download), strict=True)
    assert (sum(sizes), set(free_meanwhile), free.qsize()) == (300_000, {1}, 1)
