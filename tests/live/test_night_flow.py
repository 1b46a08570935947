import csv
import io
import json
import random
import shutil
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median
from threading import Barrier
from urllib.parse import urlsplit

import pytest
import requests

from server.records.recordings.uploads import PART_BYTES
from tests.infra.launcher import eventually
from tests.support.live import LivePatient
from tests.support.samples import readings_around, timing_series
from tests.support.second_web import second_web_server

JS_CLIENT = Path(__file__).with_name("js")


@pytest.fixture(scope="module")
def api_key(stack):
    return stack.create_clinic()


@pytest.fixture
def patient(stack, api_key):
    return LivePatient(stack, api_key=api_key)


def objects_of(stack, patient):
    return [path.read_bytes() for path in stack.objects.glob(f"*/{patient.id}/*/*")]


def test_a_night_goes_in_from_a_phone_and_comes_out_of_the_api(stack, patient, tmp_path):
    (tmp_path / "night.csv").write_bytes(timing_series())
    patient.post_readings(readings_around())
    patient.upload(tmp_path / "night.csv", chunk_bytes=5000)
    assert [row["status"] for row in patient.settled_recordings()] == ["done"]
    (night,) = patient.get("nights")["results"]
    assert night["usable"]
    assert night["asleep"]["systolic"]["value"] < night["awake"]["systolic"]["value"]
    assert objects_of(stack, patient) == [timing_series()]


def test_a_real_record_gives_its_heart_rate_timing_and_pressures(patient, datasets):
    patient.post_readings(list(csv.DictReader((datasets / "icu/icu_cuff.csv").read_text().splitlines())))
    patient.upload(datasets / "icu/icu.edf", chunk_bytes=50_000)
    (recording,) = patient.settled_recordings()
    timed = [window for window in patient.windows(recording) if window["rejected"] is None]
    assert len(timed) >= 10
    assert median(window["heart_rate_bpm"] for window in timed) == pytest.approx(104, abs=2)
    assert median(window["timing_ms"] for window in timed) == pytest.approx(406, abs=12)
    assert all(window["systolic"]["low"] < 159 < window["systolic"]["high"] for window in timed)


def test_a_broken_connection_keeps_its_bytes_and_the_upload_resumes(stack, patient):
    content = random.Random(2).randbytes(12 * 2**20)
    url = patient.tus.uploader(file_stream=io.BytesIO(content), metadata={"filename": "noise"}).create_url()
    request = (
        f"PATCH {urlsplit(url).path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {patient.token}\r\n"
        "Tus-Resumable: 1.0.0\r\nUpload-Offset: 0\r\nContent-Type: application/offset+octet-stream\r\n"
        f"Content-Length: {len(content)}\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", patient.port)) as connection:
        connection.sendall(request.encode() + content[:1_000_000])
    eventually(lambda: patient.get("recordings")["results"][0]["received"] == 1_000_000)

    patient.tus.uploader(file_stream=io.BytesIO(content), url=url).upload()
    assert [row["status"] for row in patient.settled_recordings()] == ["failed"]  # it is only noise
    assert objects_of(stack, patient) == [content]


def new_upload(patient, content):
    return patient.tus.uploader(file_stream=io.BytesIO(content), metadata={"filename": "x"}).create_url()


def patch(patient, url, body, **more_headers):
    headers = {
        **patient.tus.headers,
        "Tus-Resumable": "1.0.0",
        "Upload-Offset": "0",
        "Content-Type": "application/offset+octet-stream",
    }
    return requests.patch(url, data=body, headers=headers | more_headers, timeout=60)


def test_a_body_of_unstated_length_is_taken(patient):
    url = new_upload(patient, b"0123456789")
    assert patch(patient, url, iter([b"012", b"345"])).headers["Upload-Offset"] == "6"


@pytest.fixture(scope="module")
def second_web(stack):
    with second_web_server(stack) as base:
        yield base


def test_a_bad_chunk_is_dropped_and_tuspy_resumes_in_another_web_process(stack, patient, second_web):
    content = random.Random(3).randbytes(PART_BYTES + 300_000)
    url = new_upload(patient, content)
    refused = patch(patient, url, content, **{"Upload-Checksum": "sha1 Kq5sNclPz7QV2+lfQIuc6R7oRu0="})
    assert (refused.status_code, refused.json()["status"], objects_of(stack, patient)) == (460, 460, [])

    options = {"file_stream": io.BytesIO(content), "upload_checksum": True}
    patient.tus.uploader(url=url, chunk_size=100_001, **options).upload_chunk()
    elsewhere = patient.tus.uploader(url=url.replace(patient.base, second_web), **options)
    assert elsewhere.offset == 100_001
    elsewhere.upload()
    patient.settled_recordings()
    assert objects_of(stack, patient) == [content]


def test_of_two_requests_racing_in_two_processes_one_wins_whole(stack, patient, second_web):
    contents = [random.Random(seed).randbytes(PART_BYTES - 1) for seed in (4, 5)]
    url = new_upload(patient, contents[0])
    both_under_way = Barrier(2, timeout=60)

    def send(url, content):
        def body():
            yield content[:-1]
            both_under_way.wait()  # neither can be stored before both have begun
            yield content[-1:]

        return patch(patient, url, body()).status_code

    with ThreadPoolExecutor() as pool:
        statuses = list(pool.map(send, [url, url.replace(patient.base, second_web)], contents))
    assert sorted(statuses) == [204, 409]
    assert objects_of(stack, patient) == [contents[statuses.index(204)]]


def test_tus_js_client_terminates_one_upload_and_resumes_another(stack, patient, tmp_path):
    if not (shutil.which("node") and (JS_CLIENT / "node_modules").is_dir()):
        pytest.skip("needs Node.js, and `npm ci` in tests/live/js")
    (tmp_path / "night.csv").write_bytes(timing_series())
    command = ["node", JS_CLIENT / "upload.js", patient.tus.url, patient.token, tmp_path / "night.csv"]
    subprocess.check_output([*command, "terminate"], timeout=60)
    eventually(lambda: not list(stack.objects.glob(f"*/{patient.id}/*/*")))

    assert json.loads(subprocess.check_output([*command, "resume"], timeout=60))["offsets"] == [7001, 14002]
    (recording,) = patient.settled_recordings()
    assert (recording["status"], recording["filename"]) == ("done", "nächtlich.csv")
    assert objects_of(stack, patient) == [timing_series()]
