import hashlib
import random
from base64 import b64encode
from datetime import timedelta
from email.utils import parsedate_to_datetime

import pytest
from django.utils import timezone
from rest_framework.test import APIClient

from server.core.tenancy.scope import clinic_scope
from server.records.recordings import uploads
from server.records.recordings.models import Recording
from tests.support.clinics import TUS, expect, recording_id
from tests.support.objects import stored_bytes, stored_files
from tests.support.samples import sync_night, timing_series
from tests.support.work import later, run_workers

CONTENT = random.Random(3).randbytes(2**18 + 1)
ORIGIN = {"Origin": "https://app.example"}


@pytest.fixture
def location(phone, monkeypatch):
    monkeypatch.setattr(uploads, "PART_BYTES", 2**16)
    monkeypatch.setattr("mobile_api.tus.body.BLOCK_BYTES", 2**16)
    return phone.create_upload(len(CONTENT))["Location"]


def checksum(content, algorithm="sha1"):
    return f"{algorithm} {b64encode(hashlib.new(algorithm, content).digest()).decode()}"


def patch_checked(phone, location, content, header, offset=0):
    headers = {**TUS, "Upload-Offset": str(offset), "Upload-Checksum": header}
    return phone.api.generic("PATCH", location, content, "application/offset+octet-stream", headers=headers)


def days_left(response):
    return round((parsedate_to_datetime(response["Upload-Expires"]) - timezone.now()) / timedelta(days=1))


def test_every_algorithm_on_offer_verifies_a_chunk(clinic, phone, location):
    offer = APIClient().options("/mobile/v1/uploads/")
    assert offer["Tus-Extension"] == "creation,checksum,expiration,termination"
    algorithms = offer["Tus-Checksum-Algorithm"].split(",")
    assert "sha1" in algorithms
    step = len(CONTENT) // len(algorithms) + 1
    for algorithm, offset in zip(algorithms, range(0, len(CONTENT), step), strict=True):
        chunk = CONTENT[offset : offset + step]
        expect(204, patch_checked(phone, location, chunk, checksum(chunk, algorithm), offset))
    assert stored_bytes(clinic, recording_id(location)) == CONTENT


@pytest.mark.parametrize("arrived", [b"x" + CONTENT[1:], CONTENT[:-9], b""], ids=["changed", "cut", "empty"])
def test_a_chunk_that_fails_its_checksum_is_dropped_whole(phone, location, tmp_path, arrived):
    response = patch_checked(phone, location, arrived, checksum(CONTENT))
    assert expect(460, response)["title"] == "Checksum Mismatch"
    assert (response["Content-Type"], response["Tus-Resumable"]) == ("application/problem+json", "1.0.0")
    assert phone.head(location)["Upload-Offset"] == "0"
    assert stored_files(tmp_path) == []


def test_a_checksum_that_cannot_be_verified_is_refused(phone, location):
    for header in ("crc32 AAAAAA==", "sha1", "sha1 not base64", "sha1 é", ""):
        assert "Upload-Checksum" in expect(400, patch_checked(phone, location, CONTENT, header))["detail"]
    assert phone.head(location)["Upload-Offset"] == "0"


def test_each_chunk_renews_an_upload_and_a_finished_one_never_expires(phone, location):
    assert days_left(phone.create_upload(1)) == 7
    with later(days=6):
        assert days_left(phone.head(location)) == 1
        assert days_left(phone.patch(location, 0, CONTENT[:5])) == 7
    with later(days=12):
        assert "Upload-Expires" not in phone.patch(location, 5, CONTENT[5:])
    with later(days=100):
        assert phone.head(location)["Upload-Offset"] == str(len(CONTENT))


def test_an_expired_upload_is_gone(phone, location):
    with later(days=8):
        assert phone.head(location).status_code == 410
        expect(410, phone.patch(location, 0, CONTENT))


def test_terminating_an_unfinished_upload_deletes_it(patient, phone, location, tmp_path):
    expect(204, phone.patch(location, 0, CONTENT[:-1]))
    expect(204, phone.api.delete(location, headers=TUS))
    run_workers()
    assert phone.head(location).status_code == 404
    assert (patient.list("recordings"), stored_files(tmp_path)) == ([], [])


def test_terminating_a_finished_upload_keeps_the_night(clinic, patient, phone):
    finished = sync_night(phone)
    location = f"/mobile/v1/uploads/{finished}/"
    expect(204, phone.api.delete(location, headers=TUS))
    run_workers()
    assert phone.head(location).status_code == 410
    assert len(patient.list("nights")) == 1
    assert stored_bytes(clinic, finished) == timing_series()


def test_a_chunk_that_is_overtaken_by_termination_leaves_nothing(clinic, phone, location, tmp_path):
    with clinic_scope(clinic.id):
        recording = Recording.objects.get()

    def overtaken():
        expect(204, phone.api.delete(location, headers=TUS))
        run_workers()
        yield CONTENT

    with pytest.raises(uploads.UploadGoneError):
        uploads.append(recording=recording, offset=0, blocks=overtaken())
    assert stored_files(tmp_path) == []


@pytest.mark.parametrize("route", ["uploads", "enrol", "cuff-readings"])
def test_a_page_on_another_origin_may_call_the_mobile_api(backend, route):
    asking = {**ORIGIN, "Access-Control-Request-Method": "PATCH"}
    response = APIClient().options(f"/mobile/v1/{route}/", headers=asking)
    assert (response.status_code, response["Access-Control-Allow-Origin"]) == (200, "*")
    assert "PATCH" in response["Access-Control-Allow-Methods"]
    assert {"Authorization", "Upload-Checksum"} <= set(response["Access-Control-Allow-Headers"].split(", "))


def test_such_a_page_can_read_every_tus_header_but_not_the_clinics_api(clinic, phone, location):
    for response in (
        phone.api.head(location, headers=TUS | ORIGIN),
        phone.api.options(location, headers=ORIGIN),
    ):
        sent = {name for name in response.headers if name.startswith(("Tus-", "Upload-"))}
        assert {"Location", *sent} <= set(response["Access-Control-Expose-Headers"].split(", "))
    assert "Access-Control-Allow-Origin" not in clinic.api.get("/api/v1/patients/", headers=ORIGIN)
