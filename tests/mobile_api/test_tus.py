import random
import socket

import pytest
from gunicorn.http.body import Body, ChunkedReader, LengthReader
from gunicorn.http.unreader import SocketUnreader
from rest_framework.test import APIClient

from server.core.errors import ConflictError
from server.core.tenancy.scope import clinic_scope
from server.records.recordings import uploads
from server.records.recordings.models import Recording
from server.web import views
from tests.support.clinics import TUS, expect, recording_id
from tests.support.objects import stored_bytes


@pytest.fixture
def location(phone):
    return phone.create_upload(10)["Location"]


def test_options_needs_no_token(backend):
    response = APIClient().options("/mobile/v1/uploads/")
    assert (response.status_code, response["Tus-Version"]) == (204, "1.0.0")
    assert "creation" in response["Tus-Extension"].split(",")


def test_an_upload_resumes_from_the_offset_that_head_gives(clinic, patient, phone, location):
    assert phone.patch(location, 0, b"0123")["Upload-Offset"] == "4"
    head = phone.head(location)
    assert (head["Upload-Offset"], head["Upload-Length"], head["Cache-Control"]) == ("4", "10", "no-store")
    assert head["Upload-Metadata"] == "filename bmlnaHQuY3N2"
    assert patient.list("recordings")[0]["status"] == "uploading"
    expect(204, phone.patch(location, 4, b"456789"))
    assert patient.list("recordings")[0]["status"] == "queued"
    assert stored_bytes(clinic, recording_id(location)) == b"0123456789"


def test_a_long_body_is_stored_in_parts_as_it_arrives(clinic, phone, monkeypatch, tmp_path):
    monkeypatch.setattr(uploads, "PART_BYTES", 2**17)
    monkeypatch.setattr("mobile_api.tus.body.BLOCK_BYTES", 2**16)
    content = random.Random(1).randbytes(2**19 + 1)
    assert stored_bytes(clinic, phone.upload(content)) == content
    assert max(path.stat().st_size for path in (tmp_path / "objects").rglob("*")) == 2**17


@pytest.mark.parametrize(
    ("offset", "content", "status"),
    [(0, b"xx", 409), (5, b"xx", 409), (11, b"x", 409), (4, b"x" * 7, 413), (-1, b"x", 400)],
)
def test_a_chunk_that_does_not_fit_changes_nothing(phone, location, offset, content, status):
    phone.patch(location, 0, b"0123")
    expect(status, phone.patch(location, offset, content))
    assert phone.head(location)["Upload-Offset"] == "4"


def test_of_two_racing_requests_one_wins_whole(clinic, phone, location, tmp_path):
    with clinic_scope(clinic.id):
        recording = Recording.objects.get()

    def overtaken():
        yield b"slow"
        expect(204, phone.patch(location, 0, b"fast chunk"))
        yield b" chunk"

    with pytest.raises(ConflictError):
        uploads.append(recording=recording, offset=0, blocks=overtaken())
    assert stored_bytes(clinic, recording.id) == b"fast chunk"
    assert sum(path.is_file() for path in (tmp_path / "objects").rglob("*")) == 1


@pytest.mark.parametrize("reset", [False, True], ids=["silent", "reset"])
@pytest.mark.parametrize("chunked", [False, True], ids=["stated length", "chunked"])
def test_a_phone_that_drops_out_frees_its_thread_and_keeps_its_bytes(phone, monkeypatch, chunked, reset):
    monkeypatch.setattr(views, "SILENCE_LIMIT_S", 0.05)
    location = phone.create_upload(10**6)["Location"]
    sender, receiver = socket.socketpair()
    with sender, receiver:
        sender.sendall(b"4\r\n0123\r\n" if chunked else b"0123")
        if reset:
            receiver.sendall(b"closing with this unread is a reset")
            sender.close()
        source = SocketUnreader(receiver)
        stream = Body(ChunkedReader(None, source) if chunked else LengthReader(source, 10**6))
        server = {"gunicorn.socket": receiver, "wsgi.input": stream, "wsgi.input_terminated": True}
        headers = {**TUS, "Upload-Offset": "0"}
        phone.api.generic(
            "PATCH", location, b"....", "application/offset+octet-stream", headers=headers, **server
        )
    assert phone.head(location)["Upload-Offset"] == "4"


def test_bytes_that_could_not_be_stored_are_not_acknowledged(phone, location, tmp_path):
    (tmp_path / "objects").write_text("a file where the folder should be")
    response = phone.patch(location, 0, b"0123")
    assert (response.status_code, response["Retry-After"]) == (503, "5")
    assert phone.head(location)["Upload-Offset"] == "0"


def test_the_protocols_headers_are_required(phone, location):
    assert phone.api.head(location).status_code == 412
    expect(
        415, phone.api.patch(location, b"x", content_type="text/plain", headers={**TUS, "Upload-Offset": "0"})
    )
    assert "Upload-Length" in expect(400, phone.api.post("/mobile/v1/uploads/", headers=TUS))["detail"]


@pytest.mark.parametrize("actual", ["POST", "PUT"])
def test_patch_can_be_named_in_a_header(phone, location, actual):
    headers = {**TUS, "Upload-Offset": "0", "X-HTTP-Method-Override": "PATCH"}
    response = phone.api.generic(actual, location, b"01", "application/offset+octet-stream", headers=headers)
    assert response["Upload-Offset"] == "2"


def test_a_post_that_names_another_method_creates_nothing(patient, phone):
    headers = {**TUS, "Upload-Length": "1", "Upload-Metadata": "filename YQ=="}
    response = phone.api.post("/mobile/v1/uploads/", headers=headers | {"X-HTTP-Method-Override": "OPTIONS"})
    assert (response.status_code, patient.list("recordings")) == (204, [])


def test_a_recording_over_the_limit_is_refused_at_once(phone):
    expect(413, phone.create_upload(uploads.MAX_RECORDING_BYTES + 1))


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("filename", ""),
        ("sha256", "abc"),
        ("start", "last night"),
        ("timezone", "Nowhere"),
        ("purpose", "nap"),
        ("channels", "[1]"),
        ("channels", '{"ECG": null}'),
        ("channels", '{"\\u0000": "x"}'),
    ],
)
def test_bad_metadata_is_named(patient, phone, key, value):
    assert expect(400, phone.create_upload(10, **{key: value}))["detail"].startswith(key)
    assert patient.list("recordings") == []


def test_a_file_name_stays_text(patient, phone, tmp_path):
    name = "../../ночь\r\nX: 1.edf"
    phone.upload(b"bytes", filename=name, filetype="ignored")
    assert patient.list("recordings")[0]["filename"] == name
    assert not list(tmp_path.rglob("*.edf"))
